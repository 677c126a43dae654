# shellcheck shell=bash
# The memory that Vaisey and Jin's Table 1 takes.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

watched "$CTXLAB" reproduce vaisey-jin --samples 10000000 --threads 1 --csv >/dev/null
row under 150 MB "GM-F, 10⁷ samples, Table 1" "$(peak_bytes) / 1e6" "" "" \
    "Peak resident memory of \`ctxlab reproduce vaisey-jin --threads 1\`, by GNU time."
