library_tests += ['counts/reader.c']
script_tests += ['counts/design.sh']
