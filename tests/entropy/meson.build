library_tests += ['entropy/coder.c']
script_tests += ['entropy/trace.sh']
