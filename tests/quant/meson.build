library_tests += ['quant/fitted.c', 'quant/uniform.c']
