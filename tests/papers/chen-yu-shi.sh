#!/usr/bin/env bash
# ctxlab reproduce, on Chen, Yu and Shi's paper.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

test_the_propositions_hold() {
    ctxlab reproduce chen-yu-shi leaves:size=128 --out results >people.txt
    assert_contains results/comparison.csv 'Proposition 1,0,0,agrees'
    assert_contains results/comparison.csv 'Proposition 2,0,0,agrees'
    sed -n 1,2p results/propositions.csv >s0.csv
    assert_near "$(csv_values s0.csv centroid)" "$(csv_values s0.csv entropy_loss)" 0.000002
}

test_the_trial_helps_on_baboon() {
    need_data classic/baboon.png
    cp "$CTXLAB_DATA/classic/baboon.png" .
    ctxlab reproduce chen-yu-shi baboon.png --out results >people.txt
    assert_equal "$(awk -F, 'NR > 1 && $4 == $3 && $5 < $7' results/trial.csv | wc -l)" 16
}

test_one_pixel_and_a_missing_file() {
    echo 'P2 1 1 255 7' >dot.pgm
    ctxlab reproduce chen-yu-shi dot.pgm --csv >claims.csv
    assert_contains claims.csv 'Proposition 2,0,0,agrees'
    assert_refused 1 missing.png reproduce chen-yu-shi missing.png
}

run_tests
