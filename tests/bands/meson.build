library_tests += ['bands/component.c', 'bands/training.c']
