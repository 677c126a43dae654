library_tests += ['codec/damage.c', 'codec/round_trip.c', 'codec/targets.c']
script_tests += ['codec/commands.sh', 'codec/golden.sh']
