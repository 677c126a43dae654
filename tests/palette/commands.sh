#!/usr/bin/env bash
# shellcheck source=tests/support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

frames() {
    mkdir in
    printf 'P5\n2 2\n255\nabca' >in/9.pgm
    printf 'P6\n2 2\n255\nabcabcxyzaaa' >in/10.ppm
    ctxlab encode --palette in -o a.cxl
}

test_a_folder_comes_back_and_links_are_not_followed() {
    frames
    mkdir out
    echo kept >other
    ln -s ../other out/9.pgm
    ctxlab decode a.cxl -o out
    diff -r in out
    assert_contains other kept
}

test_pbm_comes_back() {
    printf 'P4\n8 2\nab' >a.pbm
    ctxlab encode --palette a.pbm -o a.cxl
    ctxlab decode a.cxl -o b.pbm
    cmp a.pbm b.pbm
}

test_refusals() {
    frames
    assert_refused 2 'a folder' decode a.cxl -o a.png
    assert_refused 1 'same name' encode --palette in in -o b.cxl
    assert_refused 1 'one size' encode --palette in leaves:size=16 -o b.cxl
    head -c -1 a.cxl >cut.cxl
    assert_refused 1 damaged decode cut.cxl -o out
    [ ! -e out ]
}

run_tests
