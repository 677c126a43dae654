/* Each codec's mean curve: at each setting, the mean over images of the rate and of the PSNR. */
#include "cli/heap.h"
#include "rd/tables.h"
#include "report/table_view.h"

#include <math.h>

#define AVERAGING "the mean over images of each image's PSNR in dB, not the PSNR of the mean error"

typedef struct mean_point {
    rd_point point; /* first, for point_order; the setting is borrowed */
    size_t images;
} mean_point;

typedef struct mean_curve {
    mean_point *means; /* by rising rate */
    size_t count;
    size_t images; /* the most at any setting */
} mean_curve;

static mean_point mean_at(const rd_results *results, size_t codec, char *setting) {
    mean_point mean = {.point.setting = setting};
    for (size_t i = 0; i < results->count; i++) {
        const rd_point *point = curve_find(&results->images[i].curves[codec], setting);
        if (point) {
            mean.images++;
            mean.point.bpp += point->bpp;
            mean.point.psnr += point->psnr;
        }
    }
    mean.point.bpp /= (double)mean.images;
    mean.point.psnr /= (double)mean.images;
    return mean;
}

static mean_curve average(const rd_results *results, size_t codec) {
    mean_curve curve = {0};
    word_list seen = {0};
    for (size_t image = 0; image < results->count; image++) {
        const rd_curve *own = &results->images[image].curves[codec];
        for (size_t i = 0; i < own->count; i++) {
            if (words_have(&seen, own->points[i].setting))
                continue;
            words_add(&seen, heap_copy(own->points[i].setting));
            const mean_point mean = mean_at(results, codec, own->points[i].setting);
            curve.means = heap_append(curve.means, curve.count, sizeof mean);
            curve.means[curve.count++] = mean;
            curve.images = mean.images > curve.images ? mean.images : curve.images;
        }
    }
    words_free(&seen);
    if (curve.count)
        qsort(curve.means, curve.count, sizeof *curve.means, point_order);
    return curve;
}

/* A mean over fewer images than its neighbours' would put a kink in the curve. */
static bool is_drawn(const mean_curve *curve, size_t i) {
    return curve->means[i].images == curve->images && isfinite(curve->means[i].point.psnr);
}

/* Returns whether any mean is infinite. */
static bool put_means(table *rows, const rd_codec *codec, const mean_curve *curve) {
    bool exact = false;
    for (size_t i = 0; i < curve->count; i++) {
        const rd_point *point = &curve->means[i].point;
        put_codec(rows, codec);
        table_text(rows, point->setting);
        table_integer(rows, (int64_t)curve->means[i].images);
        table_real(rows, point->bpp);
        put_psnr(rows, point->psnr);
        exact |= isinf(point->psnr) != 0;
    }
    return exact;
}

static json_t *compressai_layout(const rd_plan *plan, const rd_codec *codec,
                                 const mean_curve *curve) {
    json_t *rates = json_array(), *decibels = json_array();
    for (size_t i = 0; i < curve->count; i++)
        if (is_drawn(curve, i)) {
            json_array_append_new(rates, json_real(curve->means[i].point.bpp));
            json_array_append_new(decibels, json_real(curve->means[i].point.psnr));
        }
    char *about =
        heap_format("%s; images: %zu; PSNR is " AVERAGING, codec->description, curve->images);
    json_t *layout = json_pack("{so so s{so so}}", "name", json_from_text(codec->name),
                               "description", json_from_text(about), "results", "bpp", rates,
                               plan->options.colour ? "psnr-rgb" : "psnr-y", decibels);
    free(about);
    return layout;
}

static void draw(plot *figure, const rd_results *results, size_t index, const mean_curve *curve) {
    const rd_codec *codec = &results->plan->codecs[index];
    char *share = heap_format(" (%zu of %zu images)", curve->images, results->count);
    char *label = heap_format("%s%s%s", codec->name,
                              codec->kind == CODEC_IMPORTED ? " (not measured here)" : "",
                              curve->images < results->count ? share : "");
    plot_curve(figure, label, PLOT_LINE_POINTS, (uint32_t)index);
    for (size_t i = 0; i < curve->count; i++)
        if (is_drawn(curve, i))
            plot_point(figure, curve->means[i].point.bpp, curve->means[i].point.psnr);
    free(label);
    free(share);
}

void report_curves(const rd_results *results, report *run) {
    static const table_column columns[] = {
        {"codec", 0}, {"setting", 0}, {"images", 0}, {"bpp", 4}, {"psnr_db", 2}};
    const rd_plan *plan = results->plan;
    char *title = results->count == 1 ? heap_format("Rate and PSNR on %s: %s", channels_title(plan),
                                                    results->images->name)
                                      : heap_format("Rate and PSNR on %s: means over %zu images",
                                                    channels_title(plan), results->count);
    table *rows = table_new("curves", title, columns, COUNT_OF(columns));
    plot *figure = plot_new("rd", title);
    free(title);
    plot_panel(figure, "", (plot_axes){"rate (bits a pixel)", "PSNR (dB)", PLOT_LOG2, PLOT_LINEAR});
    bool exact = false, first = true;
    for (size_t codec = 0; codec < plan->count; codec++) {
        const mean_curve curve = average(results, codec);
        if (!curve.count)
            continue;
        if (!first)
            table_gap(rows);
        first = false;
        exact |= put_means(rows, &plan->codecs[codec], &curve);
        draw(figure, results, codec, &curve);
        char *name = heap_format("curve-%s", plan->codecs[codec].name);
        report_document(run, name, compressai_layout(plan, &plan->codecs[codec], &curve));
        free(name);
        free(curve.means);
    }
    if (results->count == 1 && results->images->bound.count)
        draw_bound(figure, plan, results->images);
    table_note(rows,
               "Rates are of whole files, and errors of decoded pixels%s. PSNR is " AVERAGING ".",
               plan->options.colour ? ", pooled over R, G and B" : "");
    if (exact)
        table_note(rows,
                   "'inf': an image decoded exactly, so the PSNR is infinite and is not plotted.");
    note_imported(rows, plan);
    report_table(run, rows, SHOW_PEOPLE | SHOW_FOLDER);
    report_plot(run, figure);
}
