/* BD-rates against the anchor: for each image, and their mean. */
#include "cli/heap.h"
#include "rd/bd_rate.h"
#include "rd/tables.h"

#include <math.h>

typedef struct summary {
    size_t images, worse;
    double sum, best, worst;
    size_t first_missing;
    const char *obstacle; /* on that image */
} summary;

static summary summarize(const rd_results *results, size_t anchor, size_t codec) {
    summary total = {.best = HUGE_VAL, .worst = -HUGE_VAL};
    for (size_t i = 0; i < results->count; i++) {
        const rd_curve *curves = results->images[i].curves;
        const bd_result delta = bd_rate(&curves[anchor], &curves[codec]);
        if (!delta.obstacle) {
            total.images++;
            total.worse += delta.percent > 0;
            total.sum += delta.percent;
            total.best = fmin(total.best, delta.percent);
            total.worst = fmax(total.worst, delta.percent);
        } else if (!total.obstacle) {
            total.first_missing = i;
            total.obstacle = delta.obstacle;
        }
    }
    return total;
}

static void put_mean(table *rows, const summary *total) {
    if (total->images)
        table_real(rows, total->sum / (double)total->images);
    else
        table_blank(rows);
}

static void put_summary(table *rows, const rd_results *results, size_t anchor, size_t codec,
                        bool variants) {
    const rd_codec *own = &results->plan->codecs[codec];
    const summary total = summarize(results, anchor, codec);
    put_codec(rows, own);
    table_integer(rows, (int64_t)total.images);
    put_mean(rows, &total);
    table_real(rows, total.best);
    table_real(rows, total.worst);
    table_integer(rows, (int64_t)total.worse);
    if (variants) {
        const summary share =
            codec > 0 && own->kind == CODEC_OURS ? summarize(results, 0, codec) : (summary){0};
        put_mean(rows, &share);
    }
    if (total.obstacle)
        table_note(rows, "%s has no BD-rate on %zu of %zu images. On %s, %s.", own->name,
                   results->count - total.images, results->count,
                   results->images[total.first_missing].name, total.obstacle);
}

static table *summary_table(const rd_results *results, size_t anchor) {
    static const table_column columns[] = {{"codec", 0}, {"images", 0}, {"bd_rate", 2},
                                           {"best", 2},  {"worst", 2},  {"worse_on", 0},
                                           {"change", 2}};
    const rd_plan *plan = results->plan;
    const bool variants = anchor > 0 && plan->codecs[1].kind == CODEC_OURS;
    char *title = heap_format("BD-rate on %s against %s%s, in percent: below zero is smaller",
                              channels_title(plan), plan->codecs[anchor].name,
                              plan->codecs[anchor].kind == CODEC_IMPORTED ? "*" : "");
    table *rows = table_new("bd-rate", title, columns, COUNT_OF(columns) - (variants ? 0 : 1));
    free(title);
    for (size_t codec = 0; codec < plan->count; codec++)
        if (codec != anchor)
            put_summary(rows, results, anchor, codec, variants);
    table_note(rows, "'bd_rate' is the mean of each image's own BD-rate: log rate interpolated by "
                     "PCHIP, over the PSNR that both curves span. Points that decode exactly are "
                     "left out. 'worse_on' counts the images above zero.");
    if (variants)
        table_note(rows, "'change' is a variant's BD-rate against %s.", plan->codecs[0].name);
    note_imported(rows, plan);
    return rows;
}

static table *image_table(const rd_results *results, size_t anchor) {
    static const table_column columns[] = {{"codec", 0},   {"anchor", 0},  {"image", 0},
                                           {"bd_rate", 2}, {"from_db", 2}, {"to_db", 2},
                                           {"why_none", 0}};
    const rd_plan *plan = results->plan;
    table *rows =
        table_new("bd-rate-images", "Each image's BD-rate, in percent", columns, COUNT_OF(columns));
    for (size_t codec = 0; codec < plan->count; codec++)
        for (size_t i = 0; codec != anchor && i < results->count; i++) {
            const rd_image *image = &results->images[i];
            const bd_result delta = bd_rate(&image->curves[anchor], &image->curves[codec]);
            const double figures[] = {delta.percent, delta.low, delta.high};
            table_text(rows, plan->codecs[codec].name);
            table_text(rows, plan->codecs[anchor].name);
            table_text(rows, image->name);
            for (size_t k = 0; k < COUNT_OF(figures); k++)
                table_real(rows, delta.obstacle ? HUGE_VAL : figures[k]); /* infinity is blank */
            table_text(rows, delta.obstacle ? delta.obstacle : "");
        }
    return rows;
}

void report_bd_rates(const rd_results *results, size_t anchor, report *run) {
    if (results->plan->count < 2) {
        note("there is no BD-rate, as %s is the only codec of this run",
             results->plan->codecs[0].name);
        return;
    }
    report_table(run, summary_table(results, anchor), SHOW_PEOPLE | SHOW_FOLDER);
    report_table(run, image_table(results, anchor), SHOW_FOLDER);
}
