#include "report/plot_view.h"

#include "cli/heap.h"
#include "report/text.h"

struct plot {
    plot_view view;
};

plot *plot_new(const char *name, const char *title) {
    plot *figure = heap_zeroed(1, sizeof *figure);
    figure->view.name = text_stem(name);
    figure->view.title = text_printable(title);
    return figure;
}

void plot_free(plot *figure) {
    if (!figure)
        return;
    plot_view *view = &figure->view;
    for (size_t i = 0; i < view->panel_count; i++) {
        free(view->panels[i].title);
        free((char *)view->panels[i].axes.x_label);
        free((char *)view->panels[i].axes.y_label);
    }
    for (size_t i = 0; i < view->curve_count; i++) {
        free(view->curves[i].label);
        free(view->curves[i].points);
    }
    free(view->curves);
    free(view->panels);
    free(view->title);
    free(view->name);
    free(figure);
}

void plot_columns(plot *figure, size_t columns) {
    figure->view.columns = columns;
}

void plot_diagram(plot *figure, double width, double height) {
    figure->view.canvas_width = width;
    figure->view.canvas_height = height;
}

void plot_panel(plot *figure, const char *title, plot_axes axes) {
    plot_view *view = &figure->view;
    axes.x_label = text_printable(axes.x_label);
    axes.y_label = text_printable(axes.y_label);
    view->panels = heap_append(view->panels, view->panel_count, sizeof *view->panels);
    view->panels[view->panel_count++] = (panel_view){text_printable(title), axes};
}

void plot_curve(plot *figure, const char *label, plot_style style, uint32_t colour) {
    plot_view *view = &figure->view;
    if (!view->panel_count)
        plot_panel(figure, NULL, (plot_axes){0});
    view->curves = heap_append(view->curves, view->curve_count, sizeof *view->curves);
    view->curves[view->curve_count++] = (curve_view){.label = text_printable(label),
                                                     .style = style,
                                                     .colour = colour,
                                                     .panel = view->panel_count - 1};
}

void plot_point(plot *figure, double x, double y) {
    plot_view *view = &figure->view;
    if (!view->curve_count || view->curves[view->curve_count - 1].panel + 1 != view->panel_count)
        plot_curve(figure, NULL, PLOT_LINE_POINTS, 0);
    curve_view *curve = &view->curves[view->curve_count - 1];
    curve->points = heap_append(curve->points, curve->point_count, sizeof *curve->points);
    curve->points[curve->point_count++] = (point_view){x, y};
}

const plot_view *plot_read(const plot *figure) {
    return &figure->view;
}
