program_tests += ['report/tables.c', 'report/folder.c']
