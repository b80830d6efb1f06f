/* Prints the CPU time, in microseconds a line, that libzvbi takes to slice a bt8x8 file held in memory. */
#define main zvbi_ref_main
#include "zvbi-ref.c"
#undef main
#include <time.h>

int main(int argc, char **argv) {
  static uint8_t frames[512][LINES * SAMPLES];
  if (argc != 2) return 2;
  size_t count = fread(frames, sizeof frames[0], 512, stdin);
  vbi_raw_decoder decoder;
  vbi_raw_decoder_init(&decoder);
  use_bt8x8_layout(&decoder);
  if (!count || !vbi_raw_decoder_add_services(&decoder, VBI_SLICED_TELETEXT_B, 0)) return 1;
  int passes = atoi(argv[1]);
  vbi_sliced lines[LINES];
  clock_t start = clock();
  for (int pass = 0; pass < passes; pass++)
    for (size_t frame = 0; frame < count; frame++) vbi_raw_decode(&decoder, frames[frame], lines);
  printf("%f\n", 1e6 * (clock() - start) / CLOCKS_PER_SEC / (passes * count * LINES));
  return 0;
}
