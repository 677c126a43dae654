program_sources += files(
    'claims.c',
    'reproduce.c',
    'vaisey_jin/gmf.c',
    'vaisey_jin/gmf_exact.c',
    'vaisey_jin/gmf_prediction.c',
    'vaisey_jin/gmf_report.c',
    'vaisey_jin/vaisey_jin.c',
)
