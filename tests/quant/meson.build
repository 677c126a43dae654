library_tests += ['quant/uniform.c']
