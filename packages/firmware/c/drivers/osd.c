#include "osd.h"

#include <config.h>

#include "cc_memory.h"

#define ROW_START(row) (OSD_ROWS + (uint8_t)(row) * (uint8_t)OSD_COLUMNS)

#define COLOUR_SHIFT 8
#define SERIAL_ATTRIBUTE 0x800
#define BOXED 0x040

uint8_t osd_colour;

static volatile uint16_t __xdata *cursor;
static uint8_t open_row;
static uint8_t next_column;

static void put(uint16_t word) {
  if (next_column == OSD_COLUMNS) return;
  next_column++;
  *cursor++ = word;
}

void osd_hide_row(uint8_t row) {
  DISPLAY_MEMORY[row] = 0;
}

void osd_hide_all(void) {
  for (uint8_t row = 0; row < OSD_ROWS; row++) osd_hide_row(row);
}

void osd_open_row(uint8_t row) {
  open_row = row;
  next_column = 0;
  cursor = DISPLAY_MEMORY + ROW_START(row);
}

void osd_close_row(void) {
  osd_end_box();
  osd_spaces_to(OSD_COLUMNS);
  DISPLAY_MEMORY[open_row] = MAP_ROW_ENABLED | ROW_START(open_row);
}

void osd_box(uint8_t background) {
  put(SERIAL_ATTRIBUTE | BOXED | background);
}

void osd_end_box(void) {
  put(SERIAL_ATTRIBUTE);
}

void osd_character(uint8_t code) {
  put(osd_colour << COLOUR_SHIFT | code);
}

void osd_text(const char __code *text) {
  while (*text) osd_character(*text++);
}

void osd_spaces_to(uint8_t column) {
  while (next_column < column && next_column < OSD_COLUMNS) osd_character(' ');
}

void osd_number(uint8_t number) {
  osd_character(number < 10 ? ' ' : '0' + number / (uint8_t)10);
  osd_character('0' + number % (uint8_t)10);
}

void osd_bar(uint8_t value, uint8_t most, uint8_t cells) {
  uint8_t halves = (uint16_t)(value * (uint8_t)(2 * cells) + most / 2) / most;
  osd_character(SHAPE_BAR_START);
  for (; cells; cells--) {
    uint8_t filled = halves < 2 ? halves : 2;
    osd_character(SHAPE_BAR_EMPTY + filled);
    halves -= filled;
  }
  osd_character(SHAPE_BAR_END);
}
