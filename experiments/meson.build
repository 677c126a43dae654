program_sources = []
subdir('cli')
subdir('report')
subdir('sweep')
subdir('papers')

# The program links the shared library, so it can reach the public API alone.
program_dependencies = [maths, gsl, jansson, openmp]
program_includes = include_directories('.', '../include')
program_library = static_library(
    'ctxlab-program',
    program_sources,
    include_directories: program_includes,
    dependencies: program_dependencies,
)
ctxlab = executable(
    'ctxlab',
    'main.c',
    include_directories: program_includes,
    link_with: [program_library, libctxlab],
    dependencies: program_dependencies,
    install: true,
    install_rpath: get_option('prefix') / get_option('libdir'),
)
