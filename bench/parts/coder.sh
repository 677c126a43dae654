# shellcheck shell=bash
# The adaptive coder against the textbook's.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

need_data classic/baboon.png
compile "$ROOT/build" bench/time-coder

times=$("$ROOT/build/bench/time-coder" "$CTXLAB_DATA/classic/baboon.png")
{
    read -r encode decode bytes
    read -r peer_encode peer_decode peer_bytes
} <<<"$times"
method="Baboon's 10 subbands in 24 symbols, a cell for each subband and previous symbol, δ = 1. \
\`cx_sequence_encode\` and \`cx_sequence_decode\` ($bytes bytes) against \`bench/textbook_coder.c\` \
($peer_bytes bytes): linear search, bit-wise output, the same estimator and compiler options. Both \
round trips are checked. The least wall time, over at least 5 calls and half a second."
unit=ns/symbol peer="textbook coder"
row faster 4 "$unit" "Coding and decoding" "$encode + $decode" "$peer" \
    "$peer_encode + $peer_decode" "$method"
row faster "" "$unit" "Coding alone" "$encode" "$peer" "$peer_encode" "$method"
row faster "" "$unit" "Decoding alone" "$decode" "$peer" "$peer_decode" "$method"
