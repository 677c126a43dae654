#!/usr/bin/env bash
# The rate-distortion bound of a Gaussian field, against closed forms.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# check_line SOURCE RATES PEAK VARIANCE: the bound is D = VARIANCE 2^(-2R), or 6.02 dB a bit.
check_line() {
    ctxlab rd "$1" --peers none --effort 0 --bpp "$2" --out rd >people.txt
    awk -F, -v peak="$3" -v variance="$4" 'NR > 1 {
        line = 10 * log(peak ^ 2 / variance * 4 ^ $(NF - 4)) / log(10)
        if (($(NF - 2) - line) ^ 2 > 1e-4 || ($NF * 6.0206 - $(NF - 1)) ^ 2 > 1e-4) bad = 1
    } END { exit bad || NR != 3 }' rd/bound.csv || die "$(cat rd/bound.csv)"
}

test_white_noise_gains_6_db_a_bit() {
    check_line field:size=64,sigma=20 0.5,3 255 400.0833
}

# With all the spectrum above the water, only the error of prediction counts: (1 - rho^2)^2 sigma^2.
test_gauss_markov_at_high_rate_is_its_innovation() {
    check_line field:size=64,sigma=2000,rho=0.6,maxval=65535 3,5 65535 1638400
}

test_the_codec_never_beats_the_bound() {
    ctxlab rd field:size=128 field:size=128,rho=0.9 field:size=128,beta=2 leaves:size=32 \
        --peers none --bpp 0.25,1,2 --out rd >people.txt
    awk -F, 'NR > 1 && !($NF > 0 && $NF < 0.6 && $(NF - 1) > 0) { bad = 1 }
        END { exit bad || NR != 10 }' rd/bound.csv || die "$(cat rd/bound.csv)"
}

test_no_bound_is_claimed_near_lossless() {
    ctxlab rd field:size=32 --peers none --bpp 8 --out rd >people.txt
    assert_equal "$(tail -n 1 rd/bound.csv | cut -d, -f5-)" ',,'
}

run_tests
