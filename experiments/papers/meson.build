program_sources += files(
    'chen_yu_shi.c',
    'claims.c',
    'forchhammer_wu/exhaustive.c',
    'forchhammer_wu/forchhammer_wu.c',
    'forchhammer_wu/growth.c',
    'outcome.c',
    'reproduce.c',
    'vaisey_jin/gmf.c',
    'vaisey_jin/gmf_exact.c',
    'vaisey_jin/gmf_prediction.c',
    'vaisey_jin/gmf_report.c',
    'vaisey_jin/vaisey_jin.c',
)
