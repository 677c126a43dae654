program_tests += ['rd/measures.c']
script_tests += ['rd/command.sh', 'rd/peers.sh']
