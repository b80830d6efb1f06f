#include "menu.h"

#include <config.h>

#include "drivers/keys.h"
#include "drivers/osd.h"
#include "settings.h"
#include "text/alphabets.h"
#include "text/display.h"

#define ITEMS CHANNEL
#define TITLE_ROW 4
#define FIRST_ITEM_ROW (TITLE_ROW + 1)
#define HELP_ROW (FIRST_ITEM_ROW + ITEMS)

#define VALUE_COLUMN 12
#define BAR_CELLS 12

static __idata uint8_t chosen;

static void open_panel_row(uint8_t row, uint8_t background) {
  osd_open_row(row);
  osd_box(background);
}

static void close_panel_row(void) {
  osd_spaces_to(OSD_COLUMNS);
  osd_close_row();
}

void menu_draw_setting(uint8_t row, uint8_t setting, uint8_t background) {
  open_panel_row(row, background);
  osd_colour = WHITE;
  osd_text(SETTING_INFO[setting].name);
  osd_spaces_to(VALUE_COLUMN);
  osd_colour = background == CHOSEN_BACKGROUND ? YELLOW : CYAN;
  if (setting == ALPHABET) {
    osd_character(SHAPE_LEFT);
    osd_character(' ');
    osd_text(alphabet_name(settings[ALPHABET]));
    osd_spaces_to(VALUE_COLUMN + BAR_CELLS + 2);
    osd_character(SHAPE_RIGHT);
  } else {
    osd_bar(settings[setting], SETTING_INFO[setting].most, BAR_CELLS);
    osd_character(' ');
    osd_number(settings[setting]);
  }
  close_panel_row();
}

static void draw_item(uint8_t item) {
  menu_draw_setting(FIRST_ITEM_ROW + item, item, item == chosen ? CHOSEN_BACKGROUND : PANEL_BACKGROUND);
}

static void draw_hint(uint8_t first_shape, const char __code *action) {
  osd_character(first_shape);
  osd_character(first_shape + 1);
  osd_text(action);
}

static void choose(uint8_t item) {
  uint8_t before = chosen;
  chosen = item;
  draw_item(before);
}

void menu_open(void) {
  open_panel_row(TITLE_ROW, TITLE_BACKGROUND);
  osd_colour = YELLOW;
  osd_text("Settings");
  close_panel_row();

  chosen = 0;
  for (uint8_t item = 0; item < ITEMS; item++) draw_item(item);

  open_panel_row(HELP_ROW, TITLE_BACKGROUND);
  osd_colour = GREY;
  draw_hint(SHAPE_UP, " Choose   ");
  draw_hint(SHAPE_LEFT, " Change");
  close_panel_row();
}

/* The front panel has no arrows, so its channel and volume keys stand in for them. */
void menu_key(uint8_t key) {
  switch (key) {
    case KEY_UP:
    case KEY_CHANNEL_UP: choose(chosen == 0 ? ITEMS - 1 : chosen - 1); break;
    case KEY_DOWN:
    case KEY_CHANNEL_DOWN: choose(chosen == ITEMS - 1 ? 0 : chosen + 1); break;
    case KEY_LEFT:
    case KEY_VOLUME_DOWN: settings_step(chosen, false); break;
    case KEY_RIGHT:
    case KEY_VOLUME_UP: settings_step(chosen, true); break;
  }
  draw_item(chosen);
}
