#include "report/gnuplot.h"

#include "cli/heap.h"
#include "cli/process.h"

#include <stdio.h>
#include <string.h>

/* gnuplot's status does not tell of a failed write, so look for the format's closing word. */
static bool is_whole(const char *folder, const char *name, const char *suffix, const char *word) {
    char *path = heap_format("%s/%s%s", folder, name, suffix);
    FILE *file = fopen(path, "rb");
    free(path);
    if (!file)
        return false;
    char tail[16];
    const bool read = fseek(file, -(long)sizeof tail, SEEK_END) == 0 &&
                      fread(tail, 1, sizeof tail, file) == sizeof tail;
    (void)fclose(file);
    for (size_t i = 0; read && i + strlen(word) <= sizeof tail; i++)
        if (strncmp(tail + i, word, strlen(word)) == 0)
            return true;
    return false;
}

gnuplot_result gnuplot_draw(const char *folder, const char *name) {
    char *script = heap_format("./%s.gp", name);
    /* The user's ~/.gnuplot must not change the pictures. */
    char *const words[] = {"gnuplot", "--default-settings", script, NULL};
    const process_result result = process_run(folder, words);
    free(script);
    if (result != PROCESS_SUCCEEDED)
        return result == PROCESS_MISSING ? GNUPLOT_MISSING : GNUPLOT_FAILED;
    const bool whole =
        is_whole(folder, name, ".svg", "</svg>") && is_whole(folder, name, ".png", "IEND");
    return whole ? GNUPLOT_DREW : GNUPLOT_FAILED;
}
