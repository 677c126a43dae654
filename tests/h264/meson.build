library_tests += ['h264/headers.c', 'h264/reader.c']

h264_count = executable(
    'h264-count',
    'count.c',
    include_directories: private_includes,
    link_with: internal_library,
    dependencies: library_dependencies,
)
test(
    'h264-streams',
    find_program('streams.sh'),
    depends: h264_count,
    env: {'CTXLAB': ctxlab.full_path(), 'H264_COUNT': h264_count.full_path()},
    protocol: 'tap',
    timeout: 120,
)
