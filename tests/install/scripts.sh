#!/usr/bin/env bash
# The set-up scripts, against stand-ins for npm, apt and the download site: nothing goes online.
# shellcheck source=tests/support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

# stand_in NAME BODY
stand_in() {
    mkdir -p bin
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

with_library() {
    PATH=$PWD/bin:$PATH bash -c "source \"\$CTXLAB_SOURCE_DIR/scripts/lib/common.sh\"; $1"
}

# get_images FILE: npm fails, and the download site serves that file.
get_images() {
    stand_in npm 'exit 1'
    stand_in dpkg-query 'echo installed'
    PATH=$PWD/bin:$PATH CTXLAB_BABOON_URL=file://$PWD/$1 \
        "$CTXLAB_SOURCE_DIR/scripts/get-images" 'my images'
}

# tally ENDED-WELL TAP
tally() { printf '%b' "$2" | with_library "tally_tap name $1; close_tally" | tail -n 1; }

test_download_with_the_right_pixels_is_kept() {
    need_program curl
    need_data classic/baboon.png
    cp "$CTXLAB_DATA/classic/baboon.png" served
    assert_equal "$(get_images served)" "$PWD/my images/baboon.tiff"
    cmp served 'my images/baboon.tiff'
    assert_equal "$(get_images absent)" "$PWD/my images/baboon.tiff"
}

test_wrong_or_failed_download_leaves_nothing() {
    local file
    need_program curl
    echo 'P2 2 2 255 1 2 3 4' >other-picture
    echo '<html>Moved</html>' >page
    for file in other-picture page absent; do
        if get_images "$file" 2>errors; then die "accepted $file"; fi
        assert_contains errors 'cannot get baboon'
        assert_equal "$(ls -A 'my images')" ''
    done
}

test_only_missing_packages_are_installed_after_an_update() {
    stand_in id 'echo 1000'
    stand_in sudo 'echo sudo >>calls; exec "$@"'
    stand_in dpkg-query 'exit 1'
    stand_in apt-get 'echo "$*" | sed "s/.*Timeout=[0-9]* //" >>calls'
    with_library 'install_packages bash:bash'
    [ ! -e calls ] || die "ran apt-get with nothing to install"
    with_library 'install_packages bash:bash wanted:no-such-program'
    assert_equal "$(xargs <calls)" 'sudo update sudo install -y --no-install-recommends wanted'
}

test_failed_install_names_the_packages() {
    stand_in id 'echo 0'
    stand_in dpkg-query 'exit 1'
    stand_in apt-get 'exit 100'
    if with_library 'install_packages wanted' 2>errors; then die "claimed success"; fi
    assert_contains errors 'apt-get install wanted'
}

test_other_systems_are_told_what_is_missing() {
    local elsewhere='is_debian() { false; }; install_packages bash:bash debian-only'
    with_library "$elsewhere"
    if with_library "$elsewhere wanted:no-such.pc" 2>errors; then die "claimed success"; fi
    assert_contains errors 'Debian packages: wanted'
}

test_crashes_and_short_runs_count_as_failures() {
    assert_equal "$(tally true '1..2\nok 1\nok 2 # SKIP why\n')" '1 passed, 0 failed, 1 skipped'
    assert_equal "$(tally false '1..2\nnot ok 1\nnot ok 2\n')" '0 passed, 2 failed'
    assert_equal "$(tally false '1..1\nok 1\n')" '1 passed, 1 failed'
    assert_equal "$(tally true '1..2\nok 1\n')" '1 passed, 1 failed'
    assert_equal "$(tally true '')" '0 passed, 1 failed'
}

run_tests
