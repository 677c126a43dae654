script_tests += ['papers/vaisey-jin.sh']
