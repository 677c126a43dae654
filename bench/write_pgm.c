/* write-pgm SOURCE: an 8-bit grey picture as PGM on standard output, so that a peer can read a
 * built-in, and making it stays out of the timings. */
#include "support.h"

#include <ctxlab/source.h>
#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2)
        stop("usage: write-pgm SOURCE");
    cx_error error;
    cx_image image;
    must(cx_image_load(argv[1], 1, &image, &error), &error);
    if (image.channels != 1 || image.maxval > UINT8_MAX)
        stop("write-pgm takes an 8-bit grey picture");
    printf("P5\n%zu %zu\n%u\n", image.width, image.height, image.maxval);
    for (size_t i = 0; i < image.width * image.height; i++)
        putchar_unlocked(image.samples[i]);
    cx_image_free(&image);
    if (fflush(stdout) || ferror(stdout))
        stop("write-pgm cannot write its output");
    return 0;
}
