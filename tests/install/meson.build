script_tests += ['install/installed.sh', 'install/scripts.sh']
