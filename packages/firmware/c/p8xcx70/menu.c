#include "menu.h"

#include "captions/captions.h"
#include "drivers/keys.h"
#include "drivers/osd.h"
#include "panel.h"
#include "settings.h"

#define TITLE_ROW 3
#define VALUE_COLUMN 18

/* An item is a setting, or else one of the two that take a PIN. Each ends its page. */
#define NEW_PIN CHANNEL
#define ASK_PIN (NEW_PIN + 1)

static const char __code *const NAMES[] = {
    "Volume",         "Brightness",    "Contrast", "Colour",   "Tint", "Captions", "TV rating", "Movie rating",
    "Canada English", "Canada French", "Dialogue", "Language", "Sex",  "Violence", "New PIN",   "V-chip PIN",
};

static __bit in_vchip;
static uint8_t chosen;

static uint8_t item_count(void) {
  return in_vchip ? VCHIP_LIMIT_COUNT + 1 : LIMITS + 1;
}

static uint8_t item_at(uint8_t position) {
  if (in_vchip) return LIMITS + position;
  return position == LIMITS ? ASK_PIN : position;
}

static void draw_limit(uint8_t setting) {
  uint8_t limit = settings[setting];
  osd_text(limit ? "Block " : "Allow");
  if (limit && setting < LIMITS + DIALOGUE) osd_text(RATING_NAMES[(uint8_t)(setting - LIMITS)][limit]);
}

void menu_draw_setting(uint8_t setting) {
  osd_text(NAMES[setting]);
  osd_spaces_to(VALUE_COLUMN);
  panel_wait();
  osd_colour = YELLOW;
  if (setting < SERVICE) panel_level(settings[setting]);
  else if (setting == SERVICE) osd_text(SERVICE_NAMES[settings[SERVICE]]);
  else if (setting < NEW_PIN) draw_limit(setting);
  else pin_draw();
}

static void draw_item(uint8_t position) {
  panel_open_row(TITLE_ROW + 1 + position, position == chosen ? BLUE : BLACK);
  menu_draw_setting(item_at(position));
  osd_spaces_to(OSD_COLUMNS);
  osd_close_row();
  /* Line 21 goes on meanwhile, and the rating must not be missed. */
  captions_tick();
}

static void open_page(bool vchip) {
  in_vchip = vchip;
  chosen = 0;
  pin_clear();
  panel_open_row(TITLE_ROW, WHITE);
  osd_colour = BLACK;
  osd_text(vchip ? "V-chip" : "Settings");
  panel_close_row();
  for (uint8_t position = 0; position < item_count(); position++) draw_item(position);
}

static void choose(uint8_t position) {
  uint8_t before = chosen;
  chosen = position;
  pin_clear();
  draw_item(before);
}

static void type_digit(uint8_t digit) {
  uint8_t item = item_at(chosen);
  if (item == ASK_PIN && pin_check(digit, settings + PIN)) open_page(true);
  if (item == NEW_PIN && pin_change(digit, settings + PIN)) settings_changed();
}

void menu_open(void) {
  open_page(false);
}

/* The front panel's channel and volume keys stand in for the arrows. */
void menu_key(uint8_t key) {
  __bit up = key == KEY_RIGHT || key == KEY_VOLUME_UP;
  if (IS_DIGIT(key)) {
    type_digit(key);
  } else if (key == KEY_UP || key == KEY_CHANNEL_UP) {
    choose((chosen ? chosen : item_count()) - 1);
  } else if (key == KEY_DOWN || key == KEY_CHANNEL_DOWN) {
    choose(chosen + 1 == item_count() ? 0 : chosen + 1);
  } else if ((up || key == KEY_LEFT || key == KEY_VOLUME_DOWN) && item_at(chosen) < NEW_PIN) {
    settings_step(item_at(chosen), up);
  }
  draw_item(chosen);
}
