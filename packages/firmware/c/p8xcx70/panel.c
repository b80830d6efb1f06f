#include "panel.h"

#include "captions/cc_p8xcx70.h"
#include "drivers/osd.h"
#include "drivers/watchdog.h"
#include "settings.h"

#define FIRST_BACKGROUND 8
#define SOLID_BLOCK 0x7f
#define BULLET 0x0d
#define BAR_CELLS 12

static __idata uint8_t typed[PIN_DIGITS];
static uint8_t typed_count;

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

void panel_level(uint8_t level) {
  uint8_t filled = (uint16_t)(level * BAR_CELLS + HIGHEST_LEVEL / 2) / HIGHEST_LEVEL;
  for (uint8_t cell = 0; cell < BAR_CELLS; cell++) osd_character(cell < filled ? SOLID_BLOCK : '-');
  osd_character(' ');
  osd_number(level);
}

void pin_clear(void) {
  typed_count = 0;
}

void pin_draw(void) {
  for (uint8_t digit = 0; digit < PIN_DIGITS; digit++) osd_character(digit < typed_count ? BULLET : '-');
}

bool pin_type(uint8_t digit) {
  typed[typed_count] = digit;
  typed_count = (typed_count + 1) % (uint8_t)PIN_DIGITS;
  return !typed_count;
}

bool pin_is_right(void) {
  for (uint8_t digit = 0; digit < PIN_DIGITS; digit++) {
    if (typed[digit] != (settings + PIN)[digit]) return false;
  }
  return true;
}

void pin_keep(void) {
  for (uint8_t digit = 0; digit < PIN_DIGITS; digit++) (settings + PIN)[digit] = typed[digit];
  settings_changed();
}
