/* How a refusal ends: with a command that makes a usable stream. */
#ifndef CX_SOURCE_H264_SYNTAX_REMEDIES_H
#define CX_SOURCE_H264_SYNTAX_REMEDIES_H

#define CX_EXTRACT "; take the stream out with: ffmpeg -i INPUT -c:v copy out.264"
#define CX_ENCODE "; encode it with: ffmpeg -i INPUT -pix_fmt yuv420p -c:v libx264 out.264"
#define CX_DEINTERLACE                                                                             \
    "; encode it with: ffmpeg -i INPUT -vf yadif -pix_fmt yuv420p -c:v libx264 out.264"

#endif
