# shellcheck shell=bash
# The palette codec: maps against JPEG XL, and sequences of masks.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

need_data maps
need_data alpha
install_packages libjxl-tools:cjxl python3-pil
coded=$BENCH_SCRATCH/coded.cxl

ours=0 theirs=0
for map in "$CTXLAB_DATA"/maps/*.png; do
    ours+=+$(least_seconds 1 "$CTXLAB" encode --palette "$map" -o "$coded")
    theirs+=+$(least_seconds 1 cjxl -d 0 -e 9 --num_threads=0 "$map" "$coded.jxl" 2>/dev/null)
done
row faster 1 s "Encode the maps" "$ours" "\`cjxl -d 0 -e 9\`" "$theirs" \
    "Wall time of the whole process on one thread, one run, summed over the maps."

pixels=0 seconds=0
for folder in "$CTXLAB_DATA"/alpha/davis_*; do
    "$CTXLAB" encode --palette "$folder" -o "$coded"
    seconds+=+$(least_seconds 3 "$CTXLAB" decode "$coded" -o "$BENCH_SCRATCH/frames")
    pixels+=+$(peer_python -c 'import sys, math, PIL.Image as I
print(sum(math.prod(I.open(name).size) for name in sys.argv[1:]))' "$folder"/*.png)
done
row under 200 ns "Decode a pixel of the DAVIS masks" "($seconds) * 1e9 / ($pixels)" '' '' \
    "Wall time of decoding to a folder of PNG files, the least of 3 runs. 200 ns is 5 Mpixel/s."
