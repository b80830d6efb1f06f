/* The page number in the top left corner, where the broadcast leaves eight columns to the set. */
#ifndef LABEL_H
#define LABEL_H

#include <stdint.h>

/* Teletext's colour codes. */
enum { ALPHA_RED = 1, ALPHA_GREEN, ALPHA_YELLOW, ALPHA_WHITE = 7 };

typedef struct {
  uint8_t colour;
  char prefix;
  uint16_t number; /* Its last `typed` hexadecimal digits are shown, and then dashes up to `digits`. */
  uint8_t typed;
  uint8_t digits;
  uint8_t symbol; /* In the last column. */
} Label;

/* Fill this in, and call label_draw. */
extern __idata Label label;

/* On a page that hides its header, such as subtitles, a number that is being typed goes in a box on the bottom row. */
void label_draw(uint8_t block);

#endif
