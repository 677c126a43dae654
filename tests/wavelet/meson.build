library_tests += ['wavelet/baboon.c', 'wavelet/banks.c', 'wavelet/lifting.c', 'wavelet/subbands.c']
