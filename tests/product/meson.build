script_tests += ['product/help.sh', 'product/results.sh']
