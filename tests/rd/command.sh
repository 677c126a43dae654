#!/usr/bin/env bash
# ctxlab rd with our own codec, and with points from a file.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/../cli/common.sh"

readonly PICTURE=leaves:size=64

# Ringing overshoots at such an edge, so a PSNR taken before clipping would differ.
test_a_hard_edge_has_the_psnr_of_its_decoded_file() {
    make_picture 64 64 '((x - 30) ^ 2 + (y - 25) ^ 2 < 500) * 255' >edge.pgm
    ctxlab rd edge.pgm --peers none --bpp 0.5 --csv >points.csv
    ctxlab encode edge.pgm -o edge.cxl --bpp 0.5
    ctxlab decode edge.cxl -o back.pgm
    local psnr
    psnr=$(tail -c 4096 back.pgm | od -An -v -tu1 -w1 | paste - <(tail -n 4096 edge.pgm) |
        awk '{ sum += ($1 - $2) ^ 2 } END { printf "%.6f", 10 * log(255 ^ 2 * NR / sum) / log(10) }')
    assert_near "$(csv_values points.csv psnr_db)" "$psnr" 2e-6
    assert_equal "$(csv_values points.csv bytes)" "$(wc -c <edge.cxl)"
}

test_variants_are_curves_and_threads_change_nothing() {
    need_program jq
    local run=(rd "$PICTURE" --peers none --bpp '1,2' --effort '0,3' --without signs+points --colour)
    ctxlab "${run[@]}" --threads 1 --csv >one.csv
    ctxlab "${run[@]}" --threads 3 --out rd >people.txt
    cmp one.csv rd/points.csv
    assert_equal "$(csv_values rd/bd-rate.csv codec | xargs)" 'ctxlab-e0 ctxlab-no-signs+points'
    assert_equal "$(jq -c '[.name, (.results | map_values(length))]' rd/curve-ctxlab.json)" \
        '["ctxlab",{"bpp":2,"psnr-rgb":2}]'
    assert_contains people.txt 'pooled over R, G and B'
}

test_an_earlier_run_is_read_back() {
    ctxlab rd "$PICTURE" --peers none --bpp 1,2,3 --csv >earlier.csv
    ctxlab rd "$PICTURE" --peers none --bpp 1,2,3 --points earlier.csv --out rd >people.txt
    assert_near "$(csv_values rd/bd-rate.csv bd_rate)" 0 0.001
    assert_contains people.txt 'Not measured here'
    assert_equal "$(csv_values rd/points.csv measured codec=ctxlab-earlier | uniq)" elsewhere
}

test_a_flat_image_and_a_single_rate_get_words() {
    make_picture 64 64 128 >flat.pgm
    ctxlab rd flat.pgm "$PICTURE" --peers none --effort 0,3 --bpp 2 --out rd >people.txt
    assert_contains rd/bd-rate-images.csv exactly
    assert_contains rd/bd-rate-images.csv 'only one point'
    assert_contains people.txt 'decoded exactly'
    if grep -iw nan people.txt rd/*.csv rd/*.json; then die 'a NaN was shown'; fi
}

test_lossless_is_the_size_of_the_file() {
    ctxlab rd "$PICTURE" --peers none --lossless --csv >points.csv
    ctxlab encode "$PICTURE" -o exact.cxl --lossless
    assert_equal "$(csv_values points.csv bytes psnr_db=inf)" "$(wc -c <exact.cxl)"
}

test_a_bad_image_does_not_cost_the_others() {
    assert_refused 1 missing.png rd missing.png "$PICTURE" --peers none --bpp 2 --csv
    assert_equal "$(csv_values refused.out image)" "$PICTURE"
}

test_refusals() {
    assert_refused 2 image rd
    assert_refused 2 gif rd "$PICTURE" --peers gif
    assert_refused 2 --bpp rd "$PICTURE" --bpp 1,0
    assert_refused 2 --bpp rd "$PICTURE" --bpp 1 --lossless
    assert_refused 2 --effort rd "$PICTURE" --effort 9
    assert_refused 2 magic rd "$PICTURE" --without magic
    assert_refused 2 webp rd "$PICTURE" --peers none --anchor webp
    echo codec,image >bad.csv
    assert_refused 1 "bad.csv: there is no column 'setting'" rd "$PICTURE" --points bad.csv
    assert_refused 1 bad.csv rd "$PICTURE" --model bad.csv
    printf 'codec,image,setting,bytes,bpp,psnr_db\na,b,c,1,1,nan\n' >bad.csv
    assert_refused 1 'row 2: psnr_db' rd "$PICTURE" --points bad.csv
}

run_tests
