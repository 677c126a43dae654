/* The table of quantizers, their settings, and fitting one to a band. */
#include "quant/quantizer.h"

#include "core/memory.h"

#include <stdio.h>
#include <string.h>

static const cx_quant_rule *const rules[] = {
    &cx_quant_range,
    &cx_quant_loading,
};

static const cx_quant_rule *find_rule(const char *name) {
    for (size_t i = 0; name && i < CX_COUNT_OF(rules); i++)
        if (strcmp(name, rules[i]->name) == 0)
            return rules[i];
    return NULL;
}

static cx_status unknown_rule(const char *name, cx_error *error) {
    char names[128] = "";
    for (size_t i = 0, used = 0; i < CX_COUNT_OF(rules); i++, used = strlen(names))
        (void)snprintf(names + used, sizeof names - used, i ? ", %s" : "%s", rules[i]->name);
    return CX_FAIL(error, CX_ERROR_ARGUMENT, "unknown quantizer '%.200s'; choose from %s",
                   name ? name : "", names);
}

cx_quant_settings cx_quant_defaults(void) {
    return (cx_quant_settings){.name = "range", .symbols = 24, .loading = 4};
}

cx_status cx_quant_check(const cx_quant_settings *settings, cx_error *error) {
    const cx_quant_rule *rule = find_rule(settings->name);
    if (!rule)
        return unknown_rule(settings->name, error);
    if (settings->symbols < 2 || settings->symbols > CX_MAX_ALPHABET)
        return CX_FAIL(error, CX_ERROR_ARGUMENT, "a quantizer has 2 to %u symbols, not %u",
                       CX_MAX_ALPHABET, settings->symbols);
    return rule->check ? rule->check(settings, error) : CX_OK;
}

cx_status cx_quantizer_fit(const cx_quant_settings *settings, const cx_plane *band,
                           cx_quantizer **quantizer, cx_error *error) {
    *quantizer = NULL;
    cx_status status = cx_quant_check(settings, error);
    if (!status)
        status = cx_quant_check_band(band, error);
    if (status)
        return status;
    cx_quantizer *fitted = cx_alloc_zeroed(1, sizeof *fitted);
    if (!fitted)
        return CX_OUT_OF_MEMORY(error);
    fitted->symbols = settings->symbols;
    find_rule(settings->name)->fit(settings, band, fitted);
    *quantizer = fitted;
    return CX_OK;
}

void cx_quantizer_free(cx_quantizer *quantizer) {
    free(quantizer);
}
