script_tests += ['cli/bad-input.sh', 'cli/figures.sh', 'cli/ordinary.sh', 'cli/sweep.sh']
