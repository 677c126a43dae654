library_sources += files('container.c')
subdir('bands')
subdir('enhance')
subdir('wavelet')
