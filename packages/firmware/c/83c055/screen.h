/* The on-screen display (83C055 data sheet, 13). A screen is written from its first character to its last. */
#ifndef SCREEN_H
#define SCREEN_H

#include <config.h>
#include <stdint.h>

/* Values for OSAT: a colour, with FILLED for a background in place of the video. */
enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };
#define FILLED OSAT_B_E

/* What the next row is like. */
enum { PLAIN_ROW = 0, SHADOWED = 1, DOUBLE_SIZE = 2, SHORT_ROW = 4 };

/* The built-in font has the digits from code 0, then the capitals, then these. */
enum {
  GLYPH_BAR_START = 44,
  GLYPH_BAR_EMPTY,
  GLYPH_BAR_HALF,
  GLYPH_BAR_FULL,
  GLYPH_BAR_END,
  GLYPH_MARK,
  GLYPH_DOT,
  GLYPH_LEFT,
  GLYPH_RIGHT,
  GLYPH_UP,
  GLYPH_DOWN,
  GLYPH_SPEAKER,
  GLYPH_MUTED,
  SPACE = 60,
  NEW_LINE,
  BACKGROUND_SPACE,
};

void screen_init(void);

/* Waits for VSYNC. A screen that is written straight after it stays ahead of the beam. */
void screen_wait(void);

/* Starts a screen, with values for OSORG.HS and OSORG.VS. */
void screen_begin(uint8_t left, uint8_t top);

/* Ends the row, and says what the next is like. */
void screen_row(uint8_t kind);

/* Capitals, digits and spaces, with the attributes that are in OSAT. */
void screen_text(__code const char *text);

/* A level, in half segments, between two end pieces. */
void screen_bar(uint8_t segments, uint8_t halves);

/* A space that sets the background colour for what follows. */
void screen_background(uint8_t colour);

void screen_end(void);

/* Hides the video behind black, until the next screen begins. */
void screen_black(void);

/* SDCC makes the vector only if the file that has main() sees this. */
void screen_interrupt(void) __interrupt(VSYNC_INTERRUPT);

#endif
