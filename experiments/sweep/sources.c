#include "sweep/sources.h"

#include "cli/progress.h"
#include "sweep/corpus.h"

exit_status sources_visit_as(const char *label, operands sources, source_visitor visit,
                             void *state) {
    corpus work = corpus_list(sources);
    progress bar = progress_start(label, (double)work.count);
    for (size_t i = 0; i < work.count; i++) {
        corpus_entry *entry = &work.entries[i];
        cx_error error;
        if (!entry->failure && visit(entry->result.name, state, &error))
            entry_fail(entry, &error);
        entry->done = true;
        entry_print(entry);
        progress_add(&bar, 1);
    }
    progress_finish(&bar);
    const exit_status status = corpus_status(&work);
    corpus_free(&work);
    return status;
}

exit_status sources_visit(operands sources, source_visitor visit, void *state) {
    return sources_visit_as("sources", sources, visit, state);
}
