#include "sweep/bands.h"

#include "cli/heap.h"

static uint32_t fitting_levels(const char *source, const cx_plane *samples, uint32_t wanted) {
    const uint32_t most = cx_wavelet_max_levels(samples->width, samples->height);
    if (wanted <= most)
        return wanted;
    note("%s: %zux%zu is too small for %u level%s; using %u", source, samples->width,
         samples->height, wanted, wanted == 1 ? "" : "s", most);
    return most;
}

/* Replaces the samples by their coefficients. */
static cx_status transform(const cx_filter *filter, uint32_t levels, cx_plane *plane,
                           cx_error *error) {
    if (levels == 0)
        return CX_OK;
    cx_plane coefficients;
    cx_status status = cx_plane_alloc(&coefficients, plane->width, plane->height, error);
    if (status)
        return status;
    status = cx_wavelet_forward(filter, plane, levels, &coefficients, error);
    cx_plane_free(plane);
    *plane = coefficients;
    return status;
}

static cx_status quantize(const cx_quant_settings *settings, const cx_plane *band,
                          cx_symbols *symbols, cx_error *error) {
    cx_quantizer *quantizer;
    cx_status status = cx_quantizer_fit(settings, band, &quantizer, error);
    if (status)
        return status;
    status = cx_quantize(quantizer, band, symbols, error);
    cx_quantizer_free(quantizer);
    return status;
}

static cx_status quantize_subbands(const cx_plane *coefficients, const cx_quant_settings *quant,
                                   const number_list *wanted, band_set *set, cx_error *error) {
    const uint32_t subbands = cx_subband_count(set->levels);
    set->bands = heap_zeroed(subbands, sizeof *set->bands);
    for (uint32_t subband = 0; subband < subbands; subband++) {
        if (wanted->count > 0 && !number_list_has(wanted, subband))
            continue;
        const cx_plane view = cx_subband_view(coefficients, set->levels, subband);
        quantized_band *band = &set->bands[set->count];
        const cx_status status = quantize(quant, &view, &band->symbols, error);
        if (status)
            return status;
        band->subband = subband;
        set->count++;
    }
    if (set->count == 0)
        return CX_FAIL(error, CX_ERROR_UNSUPPORTED,
                       "its last subband is S%u; choose --subbands up to that", subbands - 1);
    return CX_OK;
}

cx_status bands_load(const char *source, const band_settings *settings, band_set *set,
                     cx_error *error) {
    *set = (band_set){0};
    cx_plane plane;
    cx_status status = cx_source_load(source, settings->seed, &plane, &set->info, error);
    if (status)
        return status;
    if (set->info.ignored_alpha)
        note("%s: its alpha channel is ignored", source);
    const band_recipe *recipe = set->info.is_signal ? &settings->signal : &settings->picture;
    set->width = plane.width;
    set->height = plane.height;
    set->levels = fitting_levels(source, &plane, recipe->levels);
    set->neighbours = recipe->neighbours;

    status = transform(settings->filter, set->levels, &plane, error);
    if (!status)
        status = quantize_subbands(&plane, &recipe->quant, &settings->subbands, set, error);
    cx_plane_free(&plane);
    if (status) {
        cx_error_prefix(error, source);
        bands_free(set);
    } else if (set->count < settings->subbands.count) {
        note("%s: subbands past S%u do not exist, and are left out", source,
             cx_subband_count(set->levels) - 1);
    }
    return status;
}

void bands_free(band_set *set) {
    for (size_t i = 0; i < set->count; i++)
        cx_symbols_free(&set->bands[i].symbols);
    free(set->bands);
    *set = (band_set){0};
}

cx_band bands_at(const band_set *set, size_t index) {
    const quantized_band *band = &set->bands[index];
    return (cx_band){.symbols = &band->symbols,
                     .orientation = cx_subband_orientation(band->subband)};
}
