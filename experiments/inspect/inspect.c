#include "commands.h"

exit_status inspect_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "inspect is not written yet");
}
