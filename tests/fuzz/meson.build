# Each is a file in targets/. Its kept findings, in findings/NAME/, are replayed as a test.
fuzz_targets = [
    'codec-model',
    'counts',
    'cxl',
    'pnm',
    'points',
    'sweep-model',
    'taps',
    'trained-maps',
]
