library_tests += ['wavelet/baboon.c', 'wavelet/lifting.c', 'wavelet/subbands.c']
