#include "commands.h"

exit_status decode_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "decode is not written yet");
}
