#!/usr/bin/env bash
# ctxlab reproduce, on Mrak, Marpe and Wiegand's paper.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

STREAMS=$(cd "$(dirname "$0")/../grasp/streams" && pwd)

saving() { csv_values results/savings.csv "$1" clip=testsrc2 "type=$2" "qp=$3"; }

test_figures_follow_from_the_grasp_command() {
    cp "$STREAMS"/*.264 .
    ctxlab reproduce mrak-marpe-wiegand . --out results >people.txt
    ctxlab grasp testsrc2-qp32.264 --train mandelbrot-qp32.264 --csv >rows.csv
    assert_near "$(saving trained all 32)" \
        "$(csv_values rows.csv vs_anchor type=all element=all method=trained)" 0.0001
    assert_near "$(csv_values results/gains.csv grasp clip=testsrc2 type=I)" \
        "($(saving frame I 24) - $(saving cabac I 24) + $(saving frame I 32) - \
          $(saving cabac I 32)) / 2" 0.0001
    # Twelve macroblocks cannot pay for their trees.
    assert_equal "$(grep 'over CABAC on I' results/comparison.csv | cut -d, -f4)" "ours is lower"
    assert_contains results/figure3.plot.csv "mandelbrot, B frames"
}

test_one_clip_has_nothing_to_train_on() {
    cp "$STREAMS"/testsrc2-*.264 .
    echo damaged >broken.264
    assert_refused 1 broken.264 reproduce mrak-marpe-wiegand . --out results
    assert_equal "$(saving trained all 24)" ""
    assert_that "$(saving cabac all 24) != 0"
}

test_without_streams_it_says_how_to_make_them() {
    assert_refused 2 scripts/make-streams reproduce mrak-marpe-wiegand
}

run_tests
