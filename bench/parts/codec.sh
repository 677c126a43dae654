# shellcheck shell=bash
# The wavelet codec against OpenJPEG, at 1 bit a pixel.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

readonly IMAGES=(kodim01 kodim05 kodim15 kodim23) RUNS=9
for name in "${IMAGES[@]}"; do need_data "kodak/$name.png"; done
install_packages libopenjp2-tools:opj_compress python3-pil
export OMP_NUM_THREADS=1 OPJ_NUM_THREADS=0
in=$BENCH_SCRATCH/in.pgm out=$BENCH_SCRATCH/out.pgm
ours=$BENCH_SCRATCH/coded.cxl theirs=$BENCH_SCRATCH/coded.j2k

# step_for BYTES: the step whose file has that size, by bisection, to a part in 1,000.
step_for() {
    local fine=0.5 coarse=128 step
    for _ in {1..13}; do
        step=$(calculate "sqrt($fine * $coarse)")
        "$CTXLAB" encode "$in" -o "$ours" --step "$step" >/dev/null
        if [ "$(wc -c <"$ours")" -gt "$1" ]; then fine=$step; else coarse=$step; fi
    done
    echo "$step"
}

encode=0 decode=0 compress=0 decompress=0
for name in "${IMAGES[@]}"; do
    peer_python -c 'import sys, PIL.Image as I; I.open(sys.argv[1]).convert("L").save(sys.argv[2])' \
        "$CTXLAB_DATA/kodak/$name.png" "$in"
    compress+=+$(least_seconds "$RUNS" opj_compress -i "$in" -o "$theirs" -I -r 8 2>/dev/null)
    step=$(step_for "$(wc -c <"$theirs")")
    encode+=+$(least_seconds "$RUNS" "$CTXLAB" encode "$in" -o "$ours" --step "$step")
    decompress+=+$(least_seconds "$RUNS" opj_decompress -i "$theirs" -o "$out" 2>/dev/null)
    decode+=+$(least_seconds "$RUNS" "$CTXLAB" decode "$ours" -o "$out")
done

mean="* 1e3 / ${#IMAGES[@]}"
method="The luma of ${IMAGES[*]}, PGM in and out, on one thread. \`opj_compress -I -r 8\` against \
\`ctxlab encode --step\` at the default effort, with the step that gives a file of the same size. \
Wall time of the whole process: the least of $RUNS runs, averaged over the images."
row within 1 ms "Encode a Kodak image at 1 bpp" "($encode) $mean" "\`opj_compress\`" \
    "($compress) $mean" "$method"
row within 1 ms "Decode a Kodak image at 1 bpp" "($decode) $mean" "\`opj_decompress\`" \
    "($decompress) $mean" "$method"
