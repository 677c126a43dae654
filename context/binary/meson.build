library_sources += files(
    '../designers/mcecq.c',
    '../designers/mclcq.c',
)
