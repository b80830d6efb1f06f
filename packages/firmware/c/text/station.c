#include "station.h"

#include "drivers/osd.h"
#include "pages.h"

/* Each of the packet's two formats has its own row of the extension packet memory. */
enum { FORMAT_1_ROW = 2, FORMAT_2_ROW };
#define NAME_COLUMN 20
#define NAME_END 40

void station_forget(void) {
  for (uint8_t row = FORMAT_1_ROW; row <= FORMAT_2_ROW; row++) {
    extension_seek(row, NAME_COLUMN);
    for (uint8_t column = NAME_COLUMN; column < NAME_END; column++) TXT11 = ' ';
  }
}

bool station_heard(void) {
  if (!PKT_8_30) return false;
  PKT_8_30 = 0;
  return true;
}

/* Whether a teletext code is a character that the caption set has at the same code. */
static bool is_printable(uint8_t code) {
  return code > ' ' && code <= 'Z' && code != '*' || code >= 'a' && code <= 'z';
}

/* Draws the words of a row with one space round each, and says whether there were any. */
static bool draw_words(uint8_t row, uint8_t background) {
  __bit drawn = 0;
  __bit in_word = 0;
  extension_seek(row, NAME_COLUMN);
  for (uint8_t column = NAME_COLUMN; column < NAME_END; column++) {
    uint8_t code = TXT11;
    if (is_printable(code)) {
      if (!in_word) osd_box(background);
      osd_character(code);
      drawn = in_word = 1;
    } else {
      in_word = 0;
    }
  }
  if (drawn) osd_character(' ');
  return drawn;
}

void station_draw_name(uint8_t background) {
  if (!draw_words(FORMAT_1_ROW, background)) draw_words(FORMAT_2_ROW, background);
}
