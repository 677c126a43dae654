script_tests += ['papers/chen-yu-shi.sh', 'papers/forchhammer-wu.sh', 'papers/vaisey-jin.sh']
