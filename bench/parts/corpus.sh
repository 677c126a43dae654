# shellcheck shell=bash
# A corpus: what a second thread gains, and whether memory grows with the images.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

need_data kodak
images=("$CTXLAB_DATA"/kodak/*.png)
sweep=("$CTXLAB" sweep --csv)

one=$(least_seconds 2 watched "${sweep[@]}" --threads 1 "${images[@]}")
peak=$(peak_bytes)
mv "$BENCH_SCRATCH/output" "$BENCH_SCRATCH/one-thread"
two=$(least_seconds 2 "${sweep[@]}" --threads 2 "${images[@]}")
cmp "$BENCH_SCRATCH/output" "$BENCH_SCRATCH/one-thread" >&2 || fail "the threads changed the result"
row faster 1.8 s "Sweep of Kodak, 2 threads" "$two" "1 thread" "$one" \
    "The default sweep of ${#images[@]} images; the two outputs are compared. The least wall time \
of 2 runs."

watched "${sweep[@]}" --threads 1 "${images[@]:0:4}" >/dev/null
row within "" MB "Memory for ${#images[@]} Kodak images" "$peak / 1e6" "the first 4" \
    "$(peak_bytes) / 1e6" "Peak resident memory of the default sweep, by GNU time."
