/*
 * libzvbi's own VPS, WSS and caption lines, for the slicer to read.
 *
 *   zvbi-services vps|wss|caption RATE <data >samples
 *
 * The input is 13 bytes for each VPS line and 2 for each of the others. The output is 8-bit samples, 62 microseconds a
 * line, from 1 microsecond after the leading edge of sync.
 */
#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct { const char *name; unsigned id, line, bytes, scanning; } SERVICES[] = {
    {"vps", VBI_SLICED_VPS, 16, 13, 625},
    {"wss", VBI_SLICED_WSS_625, 23, 2, 625},
    {"caption", VBI_SLICED_CAPTION_525, 21, 2, 525},
};

int main(int argc, char **argv) {
  static uint8_t samples[8192];
  for (size_t i = 0; argc == 3 && i < sizeof SERVICES / sizeof *SERVICES; i++) {
    if (strcmp(argv[1], SERVICES[i].name)) continue;
    int rate = atoi(argv[2]);
    vbi_raw_decoder layout = {
        .scanning = SERVICES[i].scanning,
        .sampling_format = VBI_PIXFMT_YUV420,
        .sampling_rate = rate,
        .bytes_per_line = rate / 1000 * 62 / 1000,
        .offset = rate / 1000000,
        .start = {SERVICES[i].line},
        .count = {1},
        .synchronous = TRUE,
    };
    vbi_sliced line = {.id = SERVICES[i].id, .line = SERVICES[i].line};
    while (fread(line.data, SERVICES[i].bytes, 1, stdin)) {
      if (!vbi_raw_vbi_image(samples, sizeof samples, &layout, 60, 200, FALSE, &line, 1)) return 1;
      fwrite(samples, layout.bytes_per_line, 1, stdout);
    }
    return 0;
  }
  fputs("usage: zvbi-services vps|wss|caption RATE\n", stderr);
  return 2;
}
