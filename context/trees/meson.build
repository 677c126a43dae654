library_sources += files(
    '../designers/grasp.c',
    '../designers/tree.c',
    '../designers/magnitude.c',
    '../designers/ebcot.c',
)
