library_tests += []
script_tests += ['palette/commands.sh']
