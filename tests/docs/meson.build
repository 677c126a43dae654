script_tests += ['docs/pages.sh']
