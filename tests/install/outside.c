/* A user's program, built against the installed library alone. */
#include <ctxlab/ctxlab.h>
#include <stdio.h>

int main(void) {
    cx_plane picture;
    cx_source_info info;
    cx_error error;
    if (cx_source_load("leaves:size=48", 1, &picture, &info, &error) != CX_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("%s %zux%zu\n", cx_version(), picture.width, picture.height);
    cx_plane_free(&picture);
    return 0;
}
