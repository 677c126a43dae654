#include "commands.h"

exit_status design_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "design is not written yet");
}
