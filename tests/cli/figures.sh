#!/usr/bin/env bash
# Sweeps against figures from an independent NumPy implementation, and from quadrature.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

test_baboon_subbands() {
    need_data classic/baboon.png
    ctxlab sweep "$CTXLAB_DATA/classic/baboon.png" --contexts 1 --csv >rows.csv
    assert_rates_agree rows.csv
    local band contexts entropy adaptive raw_entropy raw_adaptive
    while read -r band contexts entropy adaptive raw_entropy raw_adaptive; do
        local one=("subband=$band" contexts=1) raw=("subband=$band" designer=raw)
        assert_near "$(csv_values rows.csv raw_contexts "${raw[@]}")" "$contexts" "$contexts * 0.003"
        assert_near "$(csv_values rows.csv entropy "${one[@]}")" "$entropy" 0.002
        assert_near "$(csv_values rows.csv adaptive "${one[@]}")" "$adaptive" 0.002
        assert_near "$(csv_values rows.csv entropy "${raw[@]}")" "$raw_entropy" 0.002
        assert_near "$(csv_values rows.csv adaptive "${raw[@]}")" "$raw_adaptive" 0.002
    done <<'END'
0 3009 4.1578 4.1814 0.4631 4.5071
1 2026 2.9942 3.0247 1.0138 4.2505
2 1984 2.9091 2.9394 0.8892 3.9133
3 2040 2.9584 2.9877 0.9461 4.0773
4 4217 2.7546 2.7637 1.5054 3.5783
5 5774 2.9906 2.9992 1.2082 3.5829
6 4068 2.6574 2.6669 1.4415 3.3994
7 9343 2.6538 2.6565 1.7483 3.0360
8 9019 2.5281 2.5307 1.5371 2.7741
9 8984 2.7051 2.7078 1.8605 3.1981
END
}

test_baboon_coded_falls_and_then_rises() {
    need_data classic/baboon.png
    ctxlab sweep "$CTXLAB_DATA/classic/baboon.png" --subbands 0 --csv >rows.csv
    assert_rates_agree rows.csv
    local lowest
    lowest=$(csv_values rows.csv coded | sort -g | head -n 1)
    assert_that "$lowest < $(csv_values rows.csv coded contexts=1) - 1"
    assert_that "$lowest < $(csv_values rows.csv coded contexts=1024) - 0.1"
    assert_near "$(csv_values rows.csv coded designer=raw)" 4.507 0.003
}

test_gmf() {
    ctxlab sweep gmf:rho=0.9,n=1e7 --contexts 1,16 --split principal --csv >quoted.csv
    sed 's/^"[^"]*"/gmf/' quoted.csv >rows.csv
    assert_rates_agree rows.csv
    assert_near "$(csv_values rows.csv entropy contexts=1)" 4.051 0.002
    assert_near "$(csv_values rows.csv raw_contexts designer=raw)" 773 15
    assert_near "$(csv_values rows.csv entropy designer=raw)" 3.482 0.003
    assert_that "$(csv_values rows.csv entropy contexts=16) <= 3.495"
}

run_tests
