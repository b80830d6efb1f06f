#include "panel.h"

#include "captions/cc_p8xcx70.h"
#include "drivers/osd.h"
#include "drivers/watchdog.h"
#include "settings.h"

#define FIRST_BACKGROUND 8
#define BAR_CELLS 12

void panel_wait(void) {
  field_wait();
  watchdog_feed();
}

void panel_open_row(uint8_t row, uint8_t background) {
  panel_wait();
  osd_open_row(row);
  osd_box(FIRST_BACKGROUND + background);
  osd_colour = WHITE;
}

void panel_close_row(void) {
  panel_wait();
  osd_spaces_to(OSD_COLUMNS);
  osd_close_row();
}

/* The ROM's solid block is as tall as its row, so bars of it would run into each other. */
void panel_level(uint8_t level) {
  uint8_t filled = (uint16_t)(level * BAR_CELLS + HIGHEST_LEVEL / 2) / HIGHEST_LEVEL;
  for (uint8_t cell = 0; cell < BAR_CELLS; cell++) osd_character(cell < filled ? BULLET : '-');
  osd_character(' ');
  osd_number(level);
}
