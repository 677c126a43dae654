script_tests += ['labs/labs.sh', 'labs/plugin.sh']
