#include "cli/console.h"

#include <stdarg.h>
#include <stdio.h>

static void print_line(const char *kind, const char *format, va_list arguments) {
    char line[8192];
    (void)vsnprintf(line, sizeof line, format, arguments);
    /* A file name may hold a newline or a terminal's escape codes. */
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    (void)fprintf(stderr, "ctxlab: %s%s\n", kind, line);
}

exit_status fail(exit_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line("", format, arguments);
    va_end(arguments);
    return status;
}

exit_status fail_with(const cx_error *error) {
    return fail(error->status == CX_ERROR_ARGUMENT ? EXIT_USAGE : EXIT_FAILED, "%s",
                error->message);
}

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line("note: ", format, arguments);
    va_end(arguments);
}
