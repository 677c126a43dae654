#!/usr/bin/env bash
# The options, tables and files of a sweep.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

test_csv_columns() {
    ctxlab sweep leaves:size=64 --contexts 1..16 --csv >rows.csv
    local facts=source,subband,designer,contexts,cells,samples,raw_contexts
    assert_equal "$(head -n 1 rows.csv)" "$facts,entropy,distortion,adaptive,coded,map,total"
    assert_equal "$(csv_values rows.csv subband designer=raw contexts=auto | xargs)" "$(seq -s ' ' 0 9)"
    assert_rates_agree rows.csv
}

test_lists_are_sorted_and_ranges_double() {
    ctxlab sweep leaves:size=32 --subbands 9,7..8 --contexts '12, 3..13,1,auto' --csv >rows.csv
    assert_equal "$(csv_values rows.csv contexts subband=8 | xargs)" '1 3 6 12 auto'
    assert_equal "$(csv_values rows.csv subband designer=raw | xargs)" '7 8 9'
}

test_raw_appears_once() {
    ctxlab sweep leaves:size=32 --subbands 0 --contexts 2 --designer raw,gla,gla --csv >rows.csv
    assert_equal "$(csv_values rows.csv designer | xargs)" 'gla raw'
}

test_thread_counts_agree() {
    for threads in 1 2 5; do
        ctxlab sweep leaves:size=96 --contexts 1..16 --threads "$threads" --csv >"$threads.csv"
    done
    cmp 1.csv 2.csv
    cmp 1.csv 5.csv
}

test_a_signal_defaults_to_the_papers_set_up() {
    ctxlab sweep gmf:n=1e4 --contexts 4 --csv >default.csv 2>err
    assert_lacks err note
    ctxlab sweep gmf:n=1e4 --contexts 4 --csv --levels 0 --quantizer loading --loading 4 \
        --symbols 32 --template W,WW | cmp - default.csv
}

test_each_option_takes_effect() {
    local base=(sweep gmf:n=5000 --contexts 8 --csv) option
    ctxlab "${base[@]}" >default.csv
    for option in --symbols=8 --template=W --quantizer=range --loading=2 --delta=0.5 \
        --rescale=64 --seed=99 --split=principal --epsilon=1; do
        ctxlab "${base[@]}" "$option" >changed.csv
        if cmp -s default.csv changed.csv; then die "$option changed nothing"; fi
    done
}

test_a_step_alone_selects_deadzone() {
    local base=(sweep leaves:size=32 --subbands 8 --contexts 2 --csv)
    ctxlab "${base[@]}" --step 4 >alone.csv
    ctxlab "${base[@]}" --step 4 --quantizer deadzone | cmp - alone.csv
    assert_refused 2 'has no --step' "${base[@]}" --step 4 --quantizer range
}

test_relatives_are_read_whatever_subbands_are_chosen() {
    local base=(sweep leaves:size=64 --contexts 2 --csv)
    ctxlab "${base[@]}" --template P,A,B >all.csv
    ctxlab "${base[@]}" --template P,A,B --subbands 9 >one.csv
    grep -E '^source|=64,9,' all.csv | cmp - one.csv
    local relative
    for relative in P:4,5,6,7,8,9 A:2,3,5,6,8,9 B:3,6,9; do
        ctxlab "${base[@]}" --template "${relative%:*}" >rows.csv
        assert_equal "$(awk -F, '$3 == "raw" && $7 > 1 { print $2 }' rows.csv | paste -sd,)" "${relative#*:}"
    done
}

test_a_greedy_template_is_shown_and_can_be_given_back() {
    local base=(sweep leaves:size=64 --subbands 8 --contexts 4) chosen
    ctxlab "${base[@]}" --template greedy:2 --out results >people.txt
    chosen=$(tail -n 1 results/templates.csv | cut -d, -f3- | tr -d '"')
    assert_contains people.txt "$chosen"
    ctxlab "${base[@]}" --template "$chosen" --csv | cmp - results/sweep.csv
    assert_refused 2 greedy:n "${base[@]}" --template greedy:0
}

test_ten_neighbours_of_256_symbols() {
    ctxlab sweep leaves:size=48 --levels 0 --symbols 256 --contexts 4 --csv \
        --template W,WW,N,NN,NW,NE,NNW,NNE,NWW,NEE >rows.csv
    assert_rates_agree rows.csv
}

test_marks_and_sums_follow_from_the_rows() {
    ctxlab sweep leaves:size=64 --contexts 1..64 --out results >people.txt
    assert_equal "$(grep '^ *S[0-9]' people.txt | tr -cd '*' | wc -c)" 20
    local lowest sum
    lowest=$(csv_values results/sweep.csv coded subband=8 designer=gla | sort -g | head -n 1)
    assert_contains people.txt "$(awk "BEGIN { printf \"%.4f*\", $lowest }")"
    sum=$(awk -F, '$3 == "gla" && (!($2 in best) || $6 * $13 < best[$2]) { best[$2] = $6 * $13 }
        END { for (band in best) bits += best[band]; print bits / 4096 }' results/sweep.csv)
    assert_near "$(awk -F, '$3 == "best by total" { print $7 }' results/summary.csv)" "$sum" 1e-4
    assert_contains people.txt 'designed on the data'
}

test_the_folder_holds_the_csv_and_the_plot() {
    need_program gnuplot
    ctxlab sweep leaves:size=32 leaves:size=48 --contexts 1..4 --csv --out results >rows.csv
    cmp rows.csv results/sweep.csv
    [ -s results/dilution.png ] || die 'no plot'
}

run_tests
