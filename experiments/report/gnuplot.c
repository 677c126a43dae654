#include "report/gnuplot.h"

#include "cli/heap.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CANNOT_START = 126, /* the shell's statuses, which gnuplot never uses */
    NOT_FOUND = 127,
};

static _Noreturn void become_gnuplot(const char *folder, const char *script) {
    const int nothing = open("/dev/null", O_RDWR);
    if (nothing < 0 || chdir(folder) != 0)
        _exit(CANNOT_START);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (dup2(nothing, stream) < 0)
            _exit(CANNOT_START);
    /* The user's ~/.gnuplot must not change the pictures. */
    execlp("gnuplot", "gnuplot", "--default-settings", script, (char *)NULL);
    _exit(NOT_FOUND);
}

static gnuplot_result run(const char *folder, const char *script) {
    const pid_t child = fork();
    if (child < 0)
        return GNUPLOT_FAILED;
    if (child == 0)
        become_gnuplot(folder, script);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return GNUPLOT_FAILED;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
        return GNUPLOT_MISSING;
    return status == 0 ? GNUPLOT_DREW : GNUPLOT_FAILED;
}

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
    const gnuplot_result result = run(folder, script);
    free(script);
    if (result != GNUPLOT_DREW)
        return result;
    const bool whole =
        is_whole(folder, name, ".svg", "</svg>") && is_whole(folder, name, ".png", "IEND");
    return whole ? GNUPLOT_DREW : GNUPLOT_FAILED;
}
