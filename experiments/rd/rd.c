#include "commands.h"

exit_status rd_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "rd is not written yet");
}
