#include "commands.h"

exit_status grasp_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "grasp is not written yet");
}
