#!/usr/bin/env bash
# shellcheck source=tests/support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

# picture WIDTH HEIGHT EXPRESSION: a plain PGM, from an awk expression in x and y.
picture() {
    awk "BEGIN { print \"P2\", $1, $2, 255
        for (y = 0; y < $2; y++) for (x = 0; x < $1; x++) print $3 }"
}

test_gauss_markov_correlation_is_a_power_of_rho() {
    ctxlab inspect gmf:rho=0.8,n=3e5,flip=0 --out look
    for lag in 1 2 5 16; do
        assert_near "$(csv_values look/lags.csv value_x lag=$lag)" "0.8 ^ $lag" 0.015
    done
    assert_near "$(csv_values look/bands.csv shape)" 2 0.05
}

test_flipped_signs_leave_memory_in_the_magnitudes() {
    ctxlab inspect gmf:rho=0.8,n=3e5 --csv >bands.csv
    assert_near "$(csv_values bands.csv value_x)" 0 0.01
    # (sqrt(1 - rho^2) + rho asin(rho) - 1) / (pi/2 - 1)
    assert_near "$(csv_values bands.csv magnitude_x)" \
        "(0.6 + 0.8 * atan2(0.8, 0.6) - 1) / (atan2(1, 0) - 1)" 0.01
}

test_the_bits_sum_to_the_adaptive_rate_of_a_sweep() {
    local options
    for options in "--designer gla" "--step 4 --delta 0.5 --template W,P,A" "--template greedy:2" \
        "--designer raw"; do
        # shellcheck disable=SC2086
        set -- leaves:size=96 --subbands 8 --contexts 6 --csv $options
        ctxlab inspect "$@" >bands.csv
        ctxlab sweep "$@" >sweep.csv
        assert_near "$(csv_values bands.csv adaptive)" \
            "$(csv_values sweep.csv adaptive | sed -n 1p)" 2e-6
    done
}

# Four orthogonal patterns of amplitudes 32, 8, 2 and 1, each in one Haar band.
test_coding_gain_is_a_ratio_of_means() {
    picture 8 8 "128 + (-1)^int(x/2) * (32 + 8 * (-1)^x + 2 * (-1)^y + (-1)^(x+y))" >in.pgm
    ctxlab inspect in.pgm --filter haar --levels 1 --out look
    assert_near "$(csv_values look/bands.csv energy band=HL1)" "100 * 64 / 1093" 1e-3
    assert_near "$(csv_values look/gain.csv coding_gain_db)" \
        "10 * log(1093 / 4 / sqrt(32 * 8 * 2)) / log(10)" 1e-3
    for file in mosaic.png cells.png bits.png histograms.gp autocorrelation.gp responses.gp; do
        [ -s "look/$file" ] || die "no $file"
    done
}

test_stripes_put_all_the_energy_in_one_band() {
    picture 16 16 "x % 2 * 200" | ctxlab inspect /dev/stdin --csv >bands.csv
    assert_near "$(csv_values bands.csv energy band=HL1)" 100 1e-6
}

test_taps_keep_their_own_gains() {
    printf 'dec_lo = [1/2, 1/2]\ndec_hi = [-1, 1]\n' >taps.txt
    ctxlab inspect leaves:size=64 --filter taps.txt | tr -s ' ' >taps.out
    assert_contains taps.out "0.250 0.707 1.414 1.414 0.707"
    # The weights undo the gains, so the coding gain is Haar's.
    assert_contains taps.out "$(ctxlab inspect leaves:size=64 --filter haar | tr -s ' ' | grep '^ 64 64 ')"
}

test_tiny_and_constant_pictures() {
    local size
    for size in "1 1" "1 7" "2 2" "37 21"; do
        picture "${size% *}" "${size#* }" 201 >flat.pgm
        ctxlab inspect flat.pgm --subbands 0 --out look >printed
        assert_contains printed "coding gain is undefined"
        assert_lacks printed nan
        ctxlab inspect flat.pgm --csv >bands.csv
        assert_equal "$(csv_values bands.csv energy)$(csv_values bands.csv shape)" ""
    done
}

test_refusals() {
    assert_refused 2 "one source" inspect
    assert_refused 1 missing.png inspect missing.png
    assert_refused 2 "one map" inspect leaves: --contexts 1..8
    assert_refused 1 "last subband is S0" inspect gmf:n=100 --subbands 3
}

run_tests
