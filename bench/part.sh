# shellcheck shell=bash
# What the parts of scripts/bench share. A part sources this, and prints its rows with `row`.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/common.sh"

: "${CTXLAB:?run this through scripts/bench}" "${BENCH_SCRATCH:?}"

# need_data PATH: ends the part, with a note, unless CTXLAB_DATA holds that.
need_data() {
    [ ! -e "${CTXLAB_DATA:-/nonexistent}/$1" ] || return 0
    note "skipped: needs $1 under CTXLAB_DATA"
    exit 0
}

# Debian's own Python, which sees Debian's packages, on one BLAS thread and with no tuning
# inherited from the environment.
peer_python() {
    env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 \
        /usr/bin/python3 -B "$@"
}

calculate() { awk "BEGIN { printf \"%.9g\n\", $1 }"; }

# least_seconds RUNS COMMAND...: the least wall time. The output is left in $BENCH_SCRATCH/output.
least_seconds() {
    local runs=$1 start spent least=''
    shift
    for (( ; runs > 0; runs--)); do
        start=${EPOCHREALTIME/./}
        "$@" >"$BENCH_SCRATCH/output"
        spent=$((${EPOCHREALTIME/./} - start))
        if [[ -z $least || $spent -lt $least ]]; then least=$spent; fi
    done
    calculate "$least / 1e6"
}

# watched PROGRAM ARGUMENT...: runs it so that peak_bytes then gives its peak resident memory.
watched() { /usr/bin/time --format %M --output "$BENCH_SCRATCH/peak" "$@"; }
peak_bytes() { echo $(($(<"$BENCH_SCRATCH/peak") * 1024)); }

# leaves_file SIZE: makes a dead-leaves picture, and prints its path.
leaves_file() {
    "$ROOT/build/bench/write-pgm" "leaves:size=$1" >"$BENCH_SCRATCH/leaves-$1.pgm"
    echo "$BENCH_SCRATCH/leaves-$1.pgm"
}

# row KIND TARGET UNIT WORK OURS AGAINST THEIRS METHOD
# KIND is `faster` (theirs / ours, at least TARGET), `within` (ours / theirs, at most TARGET) or
# `under` (ours, at most TARGET; AGAINST and THEIRS are empty). OURS and THEIRS are awk
# expressions. An empty TARGET means none.
row() {
    jq --null-input --arg kind "$1" --argjson target "${2:-null}" --arg unit "$3" --arg work "$4" \
        --argjson ours "$(calculate "$5")" --arg against "$6" \
        --argjson theirs "$(calculate "${7:-0}")" --arg method "$8" '
        {faster: ($theirs / $ours), within: ($ours / ($theirs | if . == 0 then 1 else . end))}[$kind]
            as $ratio
        | {$work, $ours, $unit} + (if $ratio then {$against, $theirs, $ratio} else {} end)
        | . + {$kind, $target, $method}
        | .met = if $target == null then null
                 elif $kind == "faster" then $ratio >= $target
                 else ($ratio // $ours) <= $target end'
}
