/*
 * Text and bars in CC mode (SAA55xx data sheet, 19.4 and 19.7). Each of the 16 rows has its own place in display
 * memory and is written over from left to right, so a row that is drawn again does not flicker.
 * config.h gives OSD_COLUMNS; set the text area to that width. Colours are CLUT entries.
 */
#ifndef OSD_H
#define OSD_H

#include <stdint.h>

#define OSD_ROWS 16

/* The set maker's shapes in the built-in character ROM. */
enum {
  SHAPE_BAR_START = 0x80,
  SHAPE_BAR_EMPTY,
  SHAPE_BAR_HALF,
  SHAPE_BAR_FULL,
  SHAPE_BAR_END,
  SHAPE_LEFT = 0x87,
  SHAPE_RIGHT,
  SHAPE_UP,
  SHAPE_DOWN,
  SHAPE_MUTE = 0x8d,
  SHAPE_DISC = 0x99,
  SHAPE_PAUSE = 0x9e,
};

/* The colour of the characters that follow, from 0 to 7. */
extern uint8_t osd_colour;

void osd_hide_row(uint8_t row);
void osd_hide_all(void);

/* A row is drawn between these two. What goes past its end is dropped, and what is left of it shows the picture. */
void osd_open_row(uint8_t row);
void osd_close_row(void);

/* Each of these takes a column: the first begins a box with a background from 0 to 15, and the second ends it. */
void osd_box(uint8_t background);
void osd_end_box(void);

void osd_character(uint8_t code);
void osd_text(const char __code *text);
void osd_spaces_to(uint8_t column);

/* Two columns, for a number up to 99. */
void osd_number(uint8_t number);

/* A bar of some cells between its two ends, filled to value / most. */
void osd_bar(uint8_t value, uint8_t most, uint8_t cells);

#endif
