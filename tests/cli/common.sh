# shellcheck shell=bash
# What the tests of `ctxlab sweep` share.

# make_picture WIDTH HEIGHT [EXPRESSION]: a plain PGM, from an awk expression in x and y.
make_picture() {
    awk -v width="$1" -v height="$2" "BEGIN {
        print \"P2\", width, height, 255
        for (y = 0; y < height; y++)
            for (x = 0; x < width; x++) print ${3:-(x * x + 3 * y * y + x * y) % 256}
    }"
}

# On every row, coded is within 0.01% + 5 bytes of adaptive, and total is coded + map.
assert_rates_agree() {
    awk -F, '
        function abs(x) { return x < 0 ? -x : x }
        NR > 1 && (abs($11 - $10) > 1e-4 * $10 + 40 / $6 || abs($11 + $12 - $13) > 1e-5) {
            print "rates disagree: " $0
            bad = 1
        }
        END { exit bad || NR < 2 }' "$1"
}

# The pixels of a sweep: the samples of all its subbands.
count_samples() { csv_values "$1" samples designer=raw | awk '{ sum += $1 } END { print sum }'; }
