#include "commands.h"

exit_status reproduce_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "reproduce is not written yet");
}
