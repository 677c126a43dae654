script_tests += ['grasp/command.sh']
