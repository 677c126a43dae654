#include "commands.h"

exit_status encode_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "encode is not written yet");
}
