#include "commands.h"

exit_status train_command(int argc, char **argv) {
    (void)argc;
    (void)argv;
    return fail(EXIT_FAILED, "train is not written yet");
}
