#include "report/axis.h"

#include <math.h>

static const double MARGIN = 0.04; /* of the range: keeps the outer points off the frame */
static const double FLAT = 1e-5;   /* a relative range too small for ticks of 7 digits */

bool axis_can_show(plot_scale scale, double value) {
    return isfinite(value) && (scale == PLOT_LINEAR || value > 0);
}

void axis_include(axis *line, double value) {
    line->low = line->used ? fmin(line->low, value) : value;
    line->high = line->used ? fmax(line->high, value) : value;
    line->used = true;
}

static axis widen(axis line) {
    if (!line.used)
        axis_include(&line, 1);
    const double size = fmax(fabs(line.low), fabs(line.high));
    const bool flat = line.high - line.low <= FLAT * size;
    if (line.scale == PLOT_LINEAR) {
        const double flat_margin = size > 0 ? size / 10 : 1;
        const double margin = flat ? flat_margin : MARGIN * (line.high - line.low);
        line.low -= margin;
        line.high += margin;
    } else {
        const double factor = flat ? 2.2 : exp(MARGIN * (log(line.high) - log(line.low)));
        line.low /= factor;
        line.high *= factor;
    }
    return line;
}

typedef struct tick_list {
    FILE *out;
    axis line;
    const char *separator;
} tick_list;

static void add_tick(tick_list *list, double value) {
    if (value < list->line.low || value > list->line.high)
        return;
    (void)fprintf(list->out, "%s%#.10g", list->separator, value + 0.0);
    list->separator = ", ";
}

/* Multiples of 1, 2 or 5 times a power of ten. */
static void add_even_ticks(tick_list *list, int most) {
    const double least_step = (list->line.high - list->line.low) / most;
    const double decade = pow(10, floor(log10(least_step)));
    static const double multiples[] = {1, 2, 5, 10};
    size_t choice = 0;
    while (choice < 3 && multiples[choice] * decade < least_step)
        choice++;
    const double step = multiples[choice] * decade;
    for (int i = 0; i <= most; i++)
        add_tick(list, (ceil(list->line.low / step) + i) * step);
}

static void add_power_ticks(tick_list *list, double base, int most) {
    const double low = log(list->line.low) / log(base);
    const double high = log(list->line.high) / log(base);
    const int stride = (int)ceil((high - low) / most);
    const bool subdivide = list->line.scale == PLOT_LOG10 && 3 * (high - low) <= most + 1;
    for (int power = stride * (int)floor(low / stride); power <= high; power += stride) {
        add_tick(list, pow(base, power));
        if (subdivide) {
            add_tick(list, 2 * pow(base, power));
            add_tick(list, 5 * pow(base, power));
        }
    }
}

void axis_write(FILE *out, char name, axis line, int ticks) {
    line = widen(line);
    /* Far from 1, powers of two are too long to print. */
    if (line.scale == PLOT_LOG2 && (line.low < 0x1p-6 || line.high > 0x1p22))
        line.scale = PLOT_LOG10;
    const int base = line.scale == PLOT_LOG2 ? 2 : 10;
    (void)fprintf(out, "unset logscale %c\nset %crange [%#.10g:%#.10g]\n", name, name, line.low,
                  line.high);
    if (line.scale != PLOT_LINEAR)
        (void)fprintf(out, "set logscale %c %d\n", name, base);
    (void)fprintf(out, "set %ctics (", name);
    tick_list list = {out, line, ""};
    /* A shorter log axis might hold fewer than two round values. */
    const double least_ratio = line.scale == PLOT_LOG2 ? 4 : 5;
    if (line.scale == PLOT_LINEAR || line.high < least_ratio * line.low)
        add_even_ticks(&list, ticks);
    else
        add_power_ticks(&list, base, ticks);
    (void)fputs(")\n", out);
}
