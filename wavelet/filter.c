#include "wavelet/filter.h"

#include "core/memory.h"

#include <stdio.h>
#include <string.h>

static const cx_filter *const built_in[] = {
    &cx_filter_cdf97,
};

static cx_status unknown_filter(const char *name, cx_error *error) {
    char known[128] = "";
    for (size_t i = 0; i < CX_COUNT_OF(built_in); i++) {
        const size_t used = strlen(known);
        (void)snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "", built_in[i]->name);
    }
    return CX_FAIL(error, CX_ERROR_ARGUMENT, "unknown filter '%.200s'; choose from %s", name,
                   known);
}

cx_status cx_filter_open(const char *name, cx_filter **filter, cx_error *error) {
    *filter = NULL;
    for (size_t i = 0; name && i < CX_COUNT_OF(built_in); i++) {
        if (strcmp(name, built_in[i]->name) != 0)
            continue;
        *filter = cx_alloc(1, sizeof **filter);
        if (!*filter)
            return CX_OUT_OF_MEMORY(error);
        **filter = *built_in[i];
        return CX_OK;
    }
    return unknown_filter(name ? name : "", error);
}

void cx_filter_close(cx_filter *filter) {
    free(filter);
}

const char *cx_filter_text(const cx_filter *filter) {
    return filter->name;
}

cx_status cx_filter_parse(const char *text, cx_filter **filter, cx_error *error) {
    return cx_filter_open(text, filter, error);
}
