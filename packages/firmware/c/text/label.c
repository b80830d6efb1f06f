#include "label.h"

#include "pages.h"

#define HEADER_ROW 0
#define BOTTOM_ROW 24
#define END_BOX 0x0a
#define START_BOX 0x0b

/* The eighth column of the header is the chip's, for the colour of the rest. */
#define COLUMNS 7
#define BOX_END_COLUMN (2 + COLUMNS)

__idata Label label;

static void write_label(uint8_t end_column) {
  TXT11 = label.colour;
  TXT11 = label.prefix;
  for (uint8_t shown = label.typed; shown; shown--) TXT11 = "0123456789ABCDEF"[label.number >> 4 * (shown - 1) & 0xf];
  for (uint8_t shown = label.typed; shown < label.digits; shown++) TXT11 = '-';
  while (TXT10 < end_column - 1) TXT11 = ' ';
  TXT11 = label.symbol;
}

void label_draw(uint8_t block) {
  page_seek(block, HEADER_ROW, 0);
  write_label(COLUMNS);

  if (!(page_flags(block) & (PAGE_NEWSFLASH | PAGE_SUBTITLE | PAGE_NO_HEADER))) return;
  page_seek(block, BOTTOM_ROW, 0);
  if (label.typed < label.digits) {
    TXT11 = START_BOX;
    TXT11 = START_BOX;
    write_label(BOX_END_COLUMN);
    TXT11 = END_BOX;
  } else if (TXT11 == START_BOX) {
    page_seek(block, BOTTOM_ROW, 0);
    while (TXT10 <= BOX_END_COLUMN) TXT11 = ' ';
  }
}
