#!/usr/bin/env bash
# Unusual input that is still ordinary.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

test_odd_sizes() {
    for size in 1x1 129x255 1200x5; do
        make_picture "${size%x*}" "${size#*x}" >picture.pgm
        ctxlab sweep picture.pgm --contexts 1,3 --csv >rows.csv 2>"$size.err"
        assert_equal "$(count_samples rows.csv)" $((${size%x*} * ${size#*x}))
        assert_rates_agree rows.csv
    done
    assert_contains 1x1.err 'using 0'
    assert_lacks 129x255.err levels
}

test_too_many_levels_are_lowered() {
    make_picture 16 16 >picture.pgm
    ctxlab sweep picture.pgm --contexts 2 --levels 4 --csv >expected.csv
    ctxlab sweep picture.pgm --contexts 2 --levels 99 --csv 2>err | cmp - expected.csv
    assert_contains err 'using 4'
}

test_constant_image() {
    make_picture 40 40 77 >flat.pgm
    ctxlab sweep flat.pgm --contexts 1,4 --csv >rows.csv
    assert_rates_agree rows.csv
    assert_near "$(csv_values rows.csv entropy | sort -g | tail -n 1)" 0 0
}

test_more_cells_than_raw_contexts() {
    ctxlab sweep leaves:size=32 --subbands 0 --contexts 1000 --csv >rows.csv
    assert_that "$(csv_values rows.csv cells contexts=1000) <= 16"
    assert_rates_agree rows.csv
    # The paper's split rule can stall short of the raw contexts.
    ctxlab sweep leaves:size=32 --subbands 0 --contexts 1000 --split principal --csv >rows.csv
    assert_near "$(csv_values rows.csv distortion contexts=1000)" 0 1e-6
}

test_a_million_equal_symbols_then_a_new_one() {
    {
        printf 'P5 1000001 1 255\n'
        head -c 1000000 /dev/zero
        printf '\377'
    } >run.pgm
    ctxlab sweep run.pgm --levels 0 --contexts 1 --csv >rows.csv
    assert_rates_agree rows.csv
    assert_that "$(csv_values rows.csv entropy contexts=1) > 0"
}

test_names_stay_text() {
    local name="my \"best\", café's \`touch ran\`.pgm"
    make_picture 16 16 >"$name"
    ctxlab sweep "$name" --contexts 1,2 --out 'résultats, 1' >people.txt
    assert_contains people.txt "$name"
    assert_contains 'résultats, 1/sweep.csv' "\"${name//\"/\"\"}\",0,gla,1,"
    assert_equal "$(find . -name ran)" ''
}

test_a_folder_is_its_images() {
    mkdir pictures
    make_picture 16 16 >pictures/2.pgm
    make_picture 17 9 >pictures/10.pgm
    ctxlab sweep pictures/2.pgm pictures/10.pgm --contexts 2 --csv >expected.csv
    ctxlab sweep pictures --contexts 2 --csv | cmp - expected.csv
}

run_tests
