library_sources += files('bilevel.c', 'canvas.c', 'mixer.c', 'questions.c')
