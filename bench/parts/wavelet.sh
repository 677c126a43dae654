# shellcheck shell=bash
# The 9/7 transform against PyWavelets and memcpy.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

install_packages python3-pywt python3-pil
compile "$ROOT/build" bench/time-wavelet bench/write-pgm

timing="The least wall time of a call, over at least 5 calls and half a second."
for size in 512 4096; do
    image=$(leaves_file "$size")
    ours=$("$ROOT/build/bench/time-wavelet" "$image")
    theirs=$(peer_python "$ROOT/bench/time_pywavelets.py" "$image")
    read -r forward both copy <<<"$ours"
    read -r peer version <<<"$theirs"
    row faster 30 ms "9/7 forward and inverse, $size²" "$both * 1e3" PyWavelets "$peer * 1e3" \
        "Depth 3 on \`leaves\`, float32, both round trips checked. PyWavelets $version runs \
\`wavedec2\` and \`waverec2\` with \`bior4.4\` and \`reflect\`, and allocates its outputs; ctxlab \
writes into the caller's planes. $timing"
done
row within 4 ms "9/7 forward, $size²" "$forward * 1e3" "\`memcpy\`" "$copy * 1e3" \
    "Depth 3, against one \`memcpy\` between the same two planes. $timing"
