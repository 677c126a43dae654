# shellcheck shell=bash
# ctxlab grasp on a 720p stream: its time against ffmpeg's, and its memory as the stream grows.
# shellcheck source=bench/part.sh
source "$(dirname "$0")/../part.sh"

install_packages x264:x264 ffmpeg:ffmpeg python3-imageio
clip=/usr/lib/python3/dist-packages/imageio/resources/images/cockatoo.mp4
stream=$BENCH_SCRATCH/32.264
ffmpeg -nostdin -v error -i "$clip" -frames:v 32 -pix_fmt yuv420p -f yuv4mpegpipe - |
    x264 --demuxer y4m --qp 24 --keyint 16 --bframes 2 --threads 1 --log-level error \
        --no-progress -o "$stream" -

ours=$(least_seconds 3 watched "$CTXLAB" grasp "$stream" --threads 1 --csv)
short=$(peak_bytes)
# By ffmpeg's own clock, since loading its libraries can take longer than the decoding.
theirs=$(for _ in 1 2 3; do ffmpeg -nostdin -benchmark -threads 1 -i "$stream" -f null - 2>&1; done |
    sed -n 's/^bench:.*rtime=\(.*\)s$/\1/p' | sort -n | sed -n 1p)
row within 20 s "Analyse 32 frames of 720p H.264" "$ours" "ffmpeg's decoder" "$theirs" \
    "cockatoo.mp4 at QP 24. The least wall time of 3 runs on one thread, less ffmpeg's start-up."

cat "$stream" "$stream" "$stream" "$stream" >"$BENCH_SCRATCH/128.264"
watched "$CTXLAB" grasp "$BENCH_SCRATCH/128.264" --threads 1 --csv >/dev/null
row within 1.25 MB "Memory for 128 frames of 720p H.264" "$(peak_bytes) / 1e6" "32 frames" \
    "$short / 1e6" "Peak resident memory by GNU time. The long stream is the short one four times."
