script_tests += ['install/installed.sh', 'install/scripts.sh']

# Without this wrapper, a skipped cmocka case would fail its program.
if cmocka.version().version_compare('<1.1.6')
    add_test_setup('mended', exe_wrapper: find_program('../../scripts/lib/mend-tap'), is_default: true)
    add_test_setup('plain') # for `meson test --setup plain --gdb`
endif
