#include "commands.h"

exit_status trace_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "trace is not written yet");
}
