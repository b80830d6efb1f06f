#include "menu.h"

#include <config.h>

#include "drivers/keys.h"
#include "drivers/osd.h"
#include "settings.h"
#include "text/display.h"

#define TITLE_ROW 4
#define VALUE_COLUMN 12
#define BAR_CELLS 12
#define LAST_VALUE_COLUMN (VALUE_COLUMN + BAR_CELLS + 2)

#define TITLE 0
#define PAGE (MENU_PAGE_INFO[page])
#define ITEMS ((uint8_t)(PAGE.last - PAGE.first + 1))
#define SETTING_OF(item) ((uint8_t)(PAGE.first + (item) - 1))
#define FIRST_ITEM (PAGE.next != page ? TITLE : TITLE + 1)

#ifndef WITH_VCHIP
#define pin_clear()
#endif

static __idata uint8_t page;
/* In rows below the title. */
static uint8_t chosen;

void menu_open_row(uint8_t row, uint8_t background) {
  osd_open_row(row);
  osd_box(background);
  osd_colour = WHITE;
}

void menu_close_row(void) {
  osd_spaces_to(OSD_COLUMNS);
  osd_close_row();
}

static void draw_choice(const char __code *name) {
  osd_character(SHAPE_LEFT);
  osd_character(' ');
  osd_text(name);
  osd_spaces_to(LAST_VALUE_COLUMN);
  osd_character(SHAPE_RIGHT);
}

void menu_draw_setting(uint8_t row, uint8_t setting, uint8_t background) {
  const SettingInfo __code *info = &SETTING_INFO[setting];
  menu_open_row(row, background);
  osd_text(info->name);
  osd_spaces_to(VALUE_COLUMN);
  osd_colour = background == CHOSEN_BACKGROUND ? YELLOW : CYAN;
  if (info->value_name) {
    draw_choice(info->value_name(settings[setting]));
  } else if (info->most) {
    osd_bar(settings[setting], info->most, BAR_CELLS);
    osd_character(' ');
    osd_number(settings[setting]);
#ifdef WITH_VCHIP
  } else if (setting != SETTING_SEARCH) {
    osd_text("  ");
    pin_draw();
#endif
  } else {
    osd_text("  Start");
    osd_spaces_to(LAST_VALUE_COLUMN);
    osd_character(SHAPE_RIGHT);
  }
  menu_close_row();
}

static void draw_item(uint8_t item) {
  if (item != TITLE) {
    menu_draw_setting(TITLE_ROW + item, SETTING_OF(item), item == chosen ? CHOSEN_BACKGROUND : PANEL_BACKGROUND);
    return;
  }
  menu_open_row(TITLE_ROW, item == chosen ? CHOSEN_BACKGROUND : TITLE_BACKGROUND);
  osd_colour = YELLOW;
  if (FIRST_ITEM == TITLE) draw_choice(PAGE.title);
  else osd_text(PAGE.title);
  menu_close_row();
}

static void draw_hint(uint8_t first_shape, const char __code *action) {
  osd_character(first_shape);
  osd_character(first_shape + 1);
  osd_text(action);
}

static void draw_page(void) {
  uint8_t row = TITLE_ROW + ITEMS + 1;
  for (uint8_t item = TITLE; item <= ITEMS; item++) draw_item(item);
  menu_open_row(row, TITLE_BACKGROUND);
  osd_colour = GREY;
  draw_hint(SHAPE_UP, " Choose   ");
  draw_hint(SHAPE_LEFT, " Change");
  menu_close_row();
  while (++row < OSD_ROWS) osd_hide_row(row);
}

static void choose(uint8_t item) {
  uint8_t before = chosen;
  chosen = item;
  pin_clear();
  draw_item(before);
}

static void change(bool up) {
  if (chosen != TITLE) {
    settings_step(SETTING_OF(chosen), up);
    return;
  }
  page = up ? PAGE.next : PAGE.previous;
  draw_page();
}

void menu_open(uint8_t first_page) {
  page = first_page;
  chosen = FIRST_ITEM;
  pin_clear();
  draw_page();
}

#ifdef WITH_VCHIP
static void type_pin(uint8_t digit) {
  uint8_t setting = SETTING_OF(chosen);
  if (setting == SETTING_ASK_PIN && pin_check(digit, settings + SETTING_PIN)) menu_open(PAGE_VCHIP);
  if (setting == SETTING_NEW_PIN && pin_change(digit, settings + SETTING_PIN)) settings_changed();
}
#endif

bool menu_starts_search(uint8_t key) {
  if (key != KEY_OK && key != KEY_RIGHT && key != KEY_VOLUME_UP) return false;
  return chosen != TITLE && SETTING_OF(chosen) == SETTING_SEARCH;
}

/* The front panel has no arrows, so its channel and volume keys stand in for them. */
void menu_key(uint8_t key) {
#ifdef WITH_VCHIP
  if (IS_DIGIT(key)) type_pin(key);
#endif
  switch (key) {
    case KEY_UP:
    case KEY_CHANNEL_UP: choose(chosen == FIRST_ITEM ? ITEMS : chosen - 1); break;
    case KEY_DOWN:
    case KEY_CHANNEL_DOWN: choose(chosen == ITEMS ? FIRST_ITEM : chosen + 1); break;
    case KEY_LEFT:
    case KEY_VOLUME_DOWN: change(false); break;
    case KEY_RIGHT:
    case KEY_VOLUME_UP: change(true); break;
  }
  draw_item(chosen);
}
