#ifndef REPORT_GNUPLOT_H
#define REPORT_GNUPLOT_H

typedef enum gnuplot_result {
    GNUPLOT_DREW,
    GNUPLOT_MISSING,
    GNUPLOT_FAILED,
} gnuplot_result;

/* Runs NAME.gp in `folder`, silently and with no shell. It drew if both pictures are whole. */
gnuplot_result gnuplot_draw(const char *folder, const char *name);

#endif
