script_tests += ['model/refusals.sh', 'model/train.sh']
program_tests += ['model/file.c']
