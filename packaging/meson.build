# The page is made from the program's own help, so a cross build may have to go without.
man_pages = []
if meson.can_run_host_binaries()
    man_pages += custom_target(
        'man-page',
        output: 'ctxlab.1',
        input: 'help-to-man.awk',
        command: [find_program('make-man'), ctxlab, '@INPUT@'],
        capture: true,
        install: true,
        install_dir: get_option('mandir') / 'man1',
    )
endif

install_data(
    'completion.bash',
    rename: 'ctxlab',
    install_dir: get_option('datadir') / 'bash-completion/completions',
)
