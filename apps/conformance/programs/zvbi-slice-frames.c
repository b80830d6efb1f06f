/*
 * Slices any data service with libzvbi, from whole frames of 8-bit samples that start at the sync of line 1.
 *
 *   zvbi-slice-frames 625|525 SAMPLES_A_LINE <frames.u8
 *
 * Prints the service, the line number and the bytes in hexadecimal of each line that it reads.
 */
#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LINE = 7, LAST_LINE = 23, COUNT = LAST_LINE - FIRST_LINE + 1 };

static const struct { unsigned id; int lines, bytes; const char *name; } SERVICES[] = {
    {VBI_SLICED_TELETEXT_B, 625, 42, "teletext"},
    {VBI_SLICED_VPS, 625, 13, "vps"},
    {VBI_SLICED_WSS_625, 625, 2, "wss"},
    {VBI_SLICED_TELETEXT_B_525, 525, 34, "teletext-525"},
    {VBI_SLICED_CAPTION_525, 525, 2, "caption"},
};
enum { SERVICE_COUNT = sizeof SERVICES / sizeof *SERVICES };

static void print_line(const vbi_sliced *line) {
  for (int s = 0; s < SERVICE_COUNT; s++) {
    if (!(line->id & SERVICES[s].id)) continue;
    printf("%s %u ", SERVICES[s].name, line->line);
    for (int i = 0; i < SERVICES[s].bytes; i++) printf("%02x", line->data[i]);
    putchar('\n');
  }
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int lines = atoi(argv[1]), width = atoi(argv[2]);
  /* libzvbi wants its lines to start after the sync pulse and the burst. */
  int skipped = width / 8, kept = width - skipped;
  vbi_raw_decoder decoder;
  vbi_raw_decoder_init(&decoder);
  decoder.scanning = lines;
  decoder.sampling_format = VBI_PIXFMT_YUV420;
  decoder.sampling_rate = width * (lines == 625 ? 15625 : 4500000 / 286.0);
  decoder.bytes_per_line = kept;
  decoder.offset = skipped;
  decoder.start[0] = FIRST_LINE;
  decoder.start[1] = FIRST_LINE + (lines + 1) / 2;
  decoder.count[0] = decoder.count[1] = COUNT;
  decoder.synchronous = TRUE;
  for (int s = 0; s < SERVICE_COUNT; s++)
    if (SERVICES[s].lines == lines && !vbi_raw_decoder_add_services(&decoder, SERVICES[s].id, 1)) return 1;

  uint8_t *frame = malloc(lines * width), *blanking = calloc(2 * COUNT + 1, kept);
  while (fread(frame, lines * width, 1, stdin)) {
    for (int i = 0; i < 2 * COUNT; i++)
      memcpy(blanking + i * kept, frame + (decoder.start[i / COUNT] + i % COUNT - 1) * width + skipped, kept);
    vbi_sliced sliced[2 * COUNT];
    int found = vbi_raw_decode(&decoder, blanking, sliced);
    for (int i = 0; i < found; i++) print_line(&sliced[i]);
  }
  return 0;
}
