library_tests += ['bands/component.c', 'bands/second_decoder.c', 'bands/training.c']
