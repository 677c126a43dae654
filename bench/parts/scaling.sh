# shellcheck shell=bash
# Time and memory for an image with ten times the pixels.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

readonly SMALL=2590 LARGE=8192
# One N keeps the large image's run short.
readonly OPTIONS=(--contexts 16 --threads 1 --csv)
compile "$ROOT/build" bench/write-pgm

small_image=$(leaves_file "$SMALL")
large_image=$(leaves_file "$LARGE")
small=$(least_seconds 2 "$CTXLAB" sweep "$small_image" "${OPTIONS[@]}")
large=$(least_seconds 2 watched "$CTXLAB" sweep "$large_image" "${OPTIONS[@]}")
method="\`ctxlab sweep FILE ${OPTIONS[*]}\` on \`leaves\` pictures saved as PGM beforehand. The \
least wall time of 2 runs; peak resident memory by GNU time."
row within 12 s "Sweep of $LARGE²" "$large" "$SMALL², a tenth of the pixels" "$small" "$method"
row under 24 bytes/pixel "Memory for $LARGE²" "$(peak_bytes) / $LARGE / $LARGE" "" "" "$method"
