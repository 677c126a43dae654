#include "sweep/sources.h"

#include <ctxlab/source.h>

exit_status sources_visit(operands sources, source_visitor visit, void *state) {
    exit_status status = EXIT_OK;
    bool any_worked = false;
    cx_error error;
    for (size_t i = 0; i < sources.count; i++) {
        cx_source_list *list;
        if (cx_source_list_expand(&sources.words[i], 1, &list, &error)) {
            status = fail_with(&error);
            continue;
        }
        for (size_t j = 0; j < cx_source_list_count(list); j++) {
            if (visit(cx_source_list_at(list, j), state, &error))
                status = fail_with(&error);
            else
                any_worked = true;
        }
        cx_source_list_free(list);
    }
    /* Bad usage means that nothing was done. */
    return status && any_worked ? EXIT_FAILED : status;
}
