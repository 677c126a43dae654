#include "commands.h"

exit_status sweep_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "sweep is not written yet");
}
