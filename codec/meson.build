library_sources += files()
subdir('bands')
subdir('enhance')
subdir('wavelet')
