#!/usr/bin/env bash
# Bad input gets one line and exit 1 or 2, and spoils nothing.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

test_unreadable_files() {
    : >empty.png
    echo 'not a picture' >unknown.png
    make_picture 32 32 >whole.pgm
    head -c 200 whole.pgm >truncated.pgm
    printf 'P5 1000000 1000000 255 ' >huge.pgm
    mkdir bare
    for name in missing.png empty.png unknown.png truncated.pgm huge.pgm bare; do
        assert_refused 1 "$name" sweep "$name" --csv --out results
        [ ! -s refused.out ] || die "$name printed a result"
        [ ! -e results/sweep.csv ] || die "$name left a result"
    done
}

# The source is missing, so any work before the check would print a second error.
test_usage_is_checked_before_any_work() {
    local option value
    while read -r option value; do
        assert_refused 2 "$value" sweep missing.png --out results "$option" "$value"
        [ ! -e results ] || die "$option $value made the folder"
    done <<'END'
--template SE
--levels three
--levels -1
--symbols 1
--symbols 24x
--delta nan
--delta 0
--contexts 0
--contexts 8..2
--contexts 1..
--contexts 99999999999
--subbands 10
--designer nobody
--quantizer nothing
--filter 1/1
--split sideways
--threads 0
--rescale 1
END
    assert_refused 2 --contexts sweep missing.png --contexts 1,,2
    assert_refused 2 gla sweep missing.png --contexts auto
    assert_refused 2 --colour sweep missing.png --colour
    assert_refused 2 causal sweep missing.png --template 1:0
    assert_refused 2 source sweep
}

test_bad_built_in() { assert_refused 2 rho sweep gmf:rho=much; }

test_one_bad_source_costs_no_other_rows() {
    make_picture 20 20 >a.pgm
    make_picture 24 16 >b.pgm
    ctxlab sweep a.pgm b.pgm --contexts 1,2 --csv >expected.csv
    assert_refused 1 missing.png sweep a.pgm missing.png b.pgm --contexts 1,2 --csv --out results
    cmp refused.out expected.csv
    cmp results/sweep.csv expected.csv
}

test_a_failed_run_keeps_earlier_results() {
    ctxlab sweep leaves:size=16 --contexts 1 --csv --out results >expected.csv
    assert_refused 1 missing.png sweep missing.png --out results
    cmp results/sweep.csv expected.csv
}

test_no_chosen_subband_exists() {
    make_picture 2 2 >tiny.pgm
    assert_refused 1 tiny.pgm sweep tiny.pgm --subbands 8
}

test_the_folder_is_a_file() {
    : >taken
    assert_refused 1 taken sweep leaves:size=16 --out taken
}

run_tests
