library_tests += []
script_tests += ['palette/commands.sh']
library_tests += ['palette/names.c']
