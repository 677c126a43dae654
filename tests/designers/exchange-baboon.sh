#!/usr/bin/env bash
# `exchange` against the best that independent searches reached on baboon: the sequential
# information bottleneck with 10 restarts, and plain exchange searches.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

sweep_baboon() { ctxlab sweep "$CTXLAB_DATA/classic/baboon.png" --designer exchange --csv "$@"; }

assert_at_most() {
    awk -v found="$1" -v most="$2" 'BEGIN {
        if (found != "" && found + 0 <= most) exit
        print "expected at most " most ", found " found
        exit 1
    }'
}

test_entropies() {
    need_data classic/baboon.png
    sweep_baboon --subbands 0,8 --contexts 4,16,32,64 >rows.csv
    local case band cells most
    for case in 0:4:2.7725 0:16:1.3366 0:32:0.8705 0:64:0.6170 \
        8:4:2.1255 8:16:1.8816 8:32:1.8059 8:64:1.7228; do
        IFS=: read -r band cells most <<<"$case"
        assert_at_most "$(csv_values rows.csv entropy "subband=$band" "contexts=$cells")" "$most"
    done
}

test_adaptive_length() {
    need_data classic/baboon.png
    sweep_baboon --subbands 0 --contexts 1024 --objective adaptive >rows.csv
    assert_at_most "$(csv_values rows.csv adaptive contexts=1024)" 1.48
}

run_tests
