#!/usr/bin/env bash
# Resuming, threads and progress. A pipe as a source holds a run at a known point.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

readonly SWEEP=(sweep a.pgm b.pgm c.pgm --levels 1 --contexts 1..4)

make_pictures() {
    make_picture 32 32 >a.pgm
    make_picture 32 24 >b.pgm
    make_picture 24 32 >c.pgm
}

# Kills a run while it waits for its third picture.
kill_after_two() {
    mv c.pgm c.saved
    mkfifo c.pgm
    "$CTXLAB" "${SWEEP[@]}" --threads 1 "$@" &
    local run=$!
    # shellcheck disable=SC2016
    timeout 60 bash -c 'exec 3>c.pgm; kill -KILL "$0"' "$run"
    wait "$run" || true
    mv c.saved c.pgm
}

test_a_killed_run_keeps_what_it_finished() {
    make_pictures
    ctxlab "${SWEEP[@]}" --out whole >whole.out
    kill_after_two --out out
    ctxlab "${SWEEP[@]}" --out out >again.out 2>err
    assert_contains err "kept 2 of 3 sources"
    diff -r whole out
    cmp whole.out again.out
}

test_a_killed_shard_is_unfinished_and_resumes() {
    make_pictures
    kill_after_two --shard 1/1 --out out
    assert_refused 1 "shard 1/1 is unfinished" merge out
    ctxlab "${SWEEP[@]}" --shard 1/1 --out out 2>err
    assert_contains err "kept 2 of 3 sources"
    cmp <(ctxlab merge out --csv) <(ctxlab "${SWEEP[@]}" --csv)
}

test_other_options_other_pixels_and_damage_are_measured_again() {
    make_pictures
    kill_after_two --shard 1/1 --out out
    cp -r out options
    cp -r out damaged
    ctxlab "${SWEEP[@]}" --delta 0.5 --shard 1/1 --out options 2>err
    assert_lacks err kept
    sed -i 's/"gla 2 2/"gla 2 1/' damaged/.ctxlab-resume/*
    ctxlab "${SWEEP[@]}" --shard 1/1 --out damaged 2>err
    assert_lacks err kept
    make_picture 32 32 x >a.pgm
    ctxlab "${SWEEP[@]}" --shard 1/1 --out out --csv >out.csv 2>err
    assert_contains err "kept 1 of 3 sources"
    cmp out.csv <(ctxlab "${SWEEP[@]}" --csv)
}

test_results_survive_an_unreadable_image() {
    make_pictures
    echo broken >b.pgm
    assert_refused 1 b.pgm "${SWEEP[@]}" --out out
    make_pictures
    ctxlab "${SWEEP[@]}" --out out 2>err
    assert_contains err "kept 2 of 3 sources"
    cmp out/sweep.csv <(ctxlab "${SWEEP[@]}" --csv)
}

test_threads_change_neither_rows_nor_messages() {
    make_picture 3 3 >tiny.pgm
    make_picture 2 2 >tinier.pgm
    for threads in 1 2 7; do
        ctxlab sweep leaves:size=64 tiny.pgm absent.png tinier.pgm gmf:n=2000 gone.png \
            --designer gla,exchange --contexts 1..16 --threads "$threads" \
            >"$threads.out" 2>"$threads.err" || true
        cmp 1.out "$threads.out"
        diff 1.err "$threads.err"
    done
    assert_equal "$(grep -o '[a-z]*\.p[gmn]*' 7.err | uniq | xargs)" \
        "tiny.pgm absent.png tinier.pgm gone.png"
}

# Feeds the pipe c.pgm once the run is old enough to show a bar.
feed_late() { timeout 60 bash -c 'exec >c.pgm; sleep 1.1; cat a.pgm'; }

test_only_a_terminal_gets_the_bar() {
    need_program script
    make_pictures
    rm c.pgm && mkfifo c.pgm
    feed_late &
    TERM=xterm script -qec "$(printf '%q ' "$CTXLAB" "${SWEEP[@]}") >table" screen </dev/null
    assert_contains screen " left [#"
    assert_lacks table " left"
    feed_late &
    ctxlab "${SWEEP[@]}" >piped 2>err
    assert_lacks err "["
    cmp table piped
}

run_tests
