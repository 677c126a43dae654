#!/usr/bin/env bash
# Training, and sweeps under a model.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/../cli/common.sh"

readonly SET=('leaves:size=64,seed=1' 'leaves:size=96,seed=2')
readonly OTHER=leaves:size=80

test_a_model_of_one_source_repeats_its_sweep() {
    local quantizer options column
    for quantizer in range deadzone lloyd-max; do
        options=(--quantizer "$quantizer" --template 'W,N,P,A' --subbands '0,8'
            --designer 'gla,tree,mclcq' --contexts '1,6')
        ctxlab sweep leaves:size=64 "${options[@]}" --csv >own.csv
        ctxlab train leaves:size=64 "${options[@]}" --csv -o m >trained.csv
        ctxlab sweep leaves:size=64 --model m --csv >applied.csv 2>err
        assert_contains err 'training set'
        for column in designer contexts cells raw_contexts entropy; do
            assert_equal "$(csv_values applied.csv "$column")" "$(csv_values own.csv "$column")"
        done
        assert_equal "$(csv_values trained.csv cells)" "$(csv_values own.csv cells)"
    done
}

test_other_sources_pay_no_map() {
    ctxlab train "${SET[@]}" --contexts 1..8 --csv -o m >trained.csv
    assert_equal "$(count_samples trained.csv)" $((64 * 64 + 96 * 96))
    ctxlab sweep "$OTHER" --model m --csv >rows.csv 2>err
    assert_lacks err 'training set'
    assert_equal "$(csv_values rows.csv map | sort -u)" 0.000000
    assert_equal "$(csv_values rows.csv contexts subband=8 | xargs)" '1 2 4 8 auto'
    assert_rates_agree rows.csv
    ctxlab sweep "$OTHER" --model m | tr -s ' \n' ' ' >people.txt
    assert_contains people.txt 'No rate counts it'
}

test_the_range_is_that_of_all_sources() {
    make_picture 600 500 '(x + y) % 2 ? 10 : 20' >dark.pgm
    make_picture 4 4 'x + y ? 20 : 255' >spot.pgm
    ctxlab train dark.pgm spot.pgm --levels 0 --quantizer range --symbols 2 --contexts 1 -o m
    ctxlab sweep dark.pgm --model m --csv >rows.csv
    assert_near "$(csv_values rows.csv entropy designer=gla)" 0 1e-9
}

test_options_select_rows() {
    ctxlab train "${SET[@]}" --subbands 5,8 --designer gla,tree --contexts 1..8 -o m
    ctxlab sweep "$OTHER" --model m --csv >all.csv
    ctxlab sweep "$OTHER" --model m --subbands 8 --designer gla --contexts 4 --levels 3 \
        --step 16 --filter 9/7 --template -1:0,NW,N,NE --csv >some.csv
    grep -E '^source|,8,(gla,4|raw),' all.csv | cmp - some.csv
}

test_thread_counts_write_the_same_model() {
    ctxlab train "${SET[@]}" --contexts 4 --threads 1 -o 1.cxm
    ctxlab train "${SET[@]}" --contexts 4 --threads 3 -o 3.cxm
    cmp 1.cxm 3.cxm
}

test_greedy_templates_are_kept() {
    ctxlab train "${SET[@]}" --template greedy:2 --subbands 8 --contexts 4 -o m >trained.txt
    ctxlab sweep "$OTHER" --model m --out results
    assert_contains trained.txt "S8 is $(tail -n 1 results/templates.csv | cut -d, -f3- | tr -d '"')."
}

test_a_signal_can_be_trained_on() {
    ctxlab train gmf:n=2e4 --contexts 1,8 -o m
    ctxlab sweep gmf:n=2e4 --seed 5 --model m --csv >rows.csv
    assert_that "$(csv_values rows.csv total contexts=8) < $(csv_values rows.csv total contexts=1)"
}

test_the_plot_has_both_curves() {
    ctxlab train "${SET[@]}" --subbands 8 --contexts 1..4 --csv -o m >trained.csv
    ctxlab sweep "$OTHER" --model m --out results
    cmp trained.csv results/training.csv
    assert_contains results/held-out.gp 'training set'
    assert_contains results/held-out.gp 'these sources'
}

run_tests
