#include "views.h"

#include "screen.h"
#include "tuning.h"

/* Values of OSORG that put 24 and 20 characters in the middle of the line, at 8 MHz. */
#define STATUS_LEFT 15
#define STATUS_TOP 3
#define MENU_LEFT 22
#define MENU_TOP 6

#define LONG_BAR 16
#define SHORT_BAR 8
#define HALVES(level, segments) ((uint8_t)((level) + 1) / ((HIGHEST_LEVEL + 1) / 2 / (segments)))

static const char NAMES[][9] = {"VOLUME  ", "BRIGHT  ", "CONTRAST", "COLOUR  ", "TINT    ", "SEARCH  "};

static void programme_number(void) {
  uint8_t number = settings.programme + 1;
  OSDT = number / 10;
  OSDT = number % 10;
}

static void empty_rows(uint8_t count) {
  while (count--) screen_row(PLAIN_ROW);
}

static void greeting(void) {
  screen_row(PLAIN_ROW);
  OSAT = BLACK;
  screen_text("   ");
  screen_background(BLUE);
  OSAT = FILLED | YELLOW;
  screen_text("83C055 ");
  OSAT = FILLED | WHITE;
  screen_text("PRESS MENU ");
}

void view_status(uint8_t parts, uint8_t level) {
  screen_begin(STATUS_LEFT, STATUS_TOP);
  screen_row(DOUBLE_SIZE | SHADOWED);
  OSAT = RED;
  OSDT = muted ? GLYPH_MUTED : SPACE;
  if (parts & SHOW_PROGRAMME) {
    OSAT = GREEN;
    screen_text("      CH ");
    programme_number();
  }
  empty_rows(5);
  if (parts & SHOW_GREETING) greeting();
  else empty_rows(1);
  if (parts & SHOW_LEVEL) {
    empty_rows(1);
    screen_row(SHADOWED);
    OSAT = GREEN;
    screen_text("   ");
    screen_text(NAMES[level]);
    screen_row(SHADOWED);
    OSAT = GREEN;
    screen_text("   ");
    screen_bar(LONG_BAR, HALVES(settings.levels[level], LONG_BAR));
  }
  screen_end();
}

/* A mark on a scale, for where the tuner is in the band. */
static void tuning_scale(void) {
  uint8_t place = tuning_voltage / (VOLTAGE_RANGE / SHORT_BAR);
  OSDT = GLYPH_LEFT;
  for (uint8_t segment = 0; segment < SHORT_BAR; segment++) OSDT = segment == place ? GLYPH_MARK : GLYPH_DOT;
  OSDT = GLYPH_RIGHT;
}

void view_menu(uint8_t chosen_line) {
  screen_begin(MENU_LEFT, MENU_TOP);
  empty_rows(2);
  screen_row(DOUBLE_SIZE | SHADOWED);
  screen_background(BLUE);
  OSAT = FILLED | YELLOW;
  screen_text("MENU  ");
  OSAT = FILLED | GREEN;
  programme_number();
  OSDT = SPACE;
  for (uint8_t line = BRIGHTNESS; line <= SEARCH_LINE; line++) {
    screen_row(PLAIN_ROW);
    screen_background(line == chosen_line ? RED : BLUE);
    OSAT = FILLED | WHITE;
    screen_text(NAMES[line]);
    OSAT = FILLED | (line == chosen_line ? YELLOW : CYAN);
    OSDT = SPACE;
    if (line == SEARCH_LINE) tuning_scale();
    else screen_bar(SHORT_BAR, HALVES(settings.levels[line], SHORT_BAR));
  }
  screen_end();
}
