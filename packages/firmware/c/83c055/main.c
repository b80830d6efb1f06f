/*
 * A television of the 1990s, for the 83C055 family: ten programmes, five levels and a menu.
 * After each VSYNC the loop at the bottom redraws the screen if it has changed, steps the tuner, and takes a key.
 */
#include "drivers/i2c.h"
#include "drivers/keys.h"
#include "drivers/rc5.h"
#include "screen.h"
#include "settings.h"
#include "tuning.h"
#include "views.h"

#define STATUS_TICKS (3 * TICK_HZ)
#define GREETING_TICKS (8 * TICK_HZ)
#define VOLUME_STEP 2
#define PICTURE_STEP 4

static bool stale;
static bool in_menu;
static uint8_t menu_line;
static uint8_t status_parts;
static uint8_t status_level;
static uint16_t status_ticks;
static uint8_t previous_programme;

static void show(uint8_t parts) {
  status_parts = parts;
  status_ticks = STATUS_TICKS;
  stale = true;
}

static void select_programme(uint8_t programme) {
  previous_programme = settings.programme;
  settings.programme = programme % PROGRAMMES;
  settings_changed();
  tuning_recall();
  show(SHOW_PROGRAMME);
}

static void adjust(uint8_t level, bool up) {
  int8_t step = level == VOLUME ? VOLUME_STEP : PICTURE_STEP;
  if (level == VOLUME) muted = false;
  settings_step(level, up ? step : -step);
  status_level = level;
  show(SHOW_LEVEL);
}

static void television_key(uint8_t key) {
  switch (key) {
    case KEY_CHANNEL_UP: select_programme(settings.programme + 1); break;
    case KEY_CHANNEL_DOWN: select_programme(settings.programme + PROGRAMMES - 1); break;
    case KEY_PREVIOUS: select_programme(previous_programme); break;
    case KEY_VOLUME_UP:
    case KEY_VOLUME_DOWN: adjust(VOLUME, key == KEY_VOLUME_UP); break;
    case KEY_BRIGHTNESS_UP:
    case KEY_BRIGHTNESS_DOWN: adjust(BRIGHTNESS, key == KEY_BRIGHTNESS_UP); break;
    case KEY_SATURATION_UP:
    case KEY_SATURATION_DOWN: adjust(COLOUR, key == KEY_SATURATION_UP); break;
    case KEY_INFO: show(SHOW_PROGRAMME); break;
    case KEY_EXIT: show(0); break;
    case KEY_MUTE:
      muted = !muted;
      settings_changed();
      show(0);
      break;
    case KEY_MENU:
      in_menu = true;
      menu_line = BRIGHTNESS;
      break;
    /* The key 0 is the tenth programme. */
    default: if (IS_DIGIT(key)) select_programme(key + PROGRAMMES - 1);
  }
}

static void change_line(bool up) {
  if (menu_line == SEARCH_LINE) tuning_search(up);
  else adjust(menu_line, up);
}

/* The front panel has no arrows, so its channel and volume keys stand in for them. */
static void menu_key(uint8_t key) {
  switch (key) {
    case KEY_UP:
    case KEY_CHANNEL_UP: menu_line = menu_line == BRIGHTNESS ? SEARCH_LINE : menu_line - 1; break;
    case KEY_DOWN:
    case KEY_CHANNEL_DOWN: menu_line = menu_line == SEARCH_LINE ? BRIGHTNESS : menu_line + 1; break;
    case KEY_RIGHT:
    case KEY_VOLUME_UP: change_line(true); break;
    case KEY_LEFT:
    case KEY_VOLUME_DOWN: change_line(false); break;
    case KEY_MENU:
    case KEY_EXIT:
    case KEY_OK:
    case KEY_TV:
      if (tuning_is_searching()) tuning_recall();
      in_menu = false;
      show(0);
      break;
    default: television_key(key);
  }
}

/* The chip has no idle mode, so it runs on behind a black screen. */
static void stand_by(void) {
  uint8_t key;
  muted = true;
  settings_changed();
  screen_black();
  STANDBY_LED = 0;
  do {
    screen_wait();
    settings_tick();
    key = keys_poll();
  } while (!ENDS_STANDBY(key));
  STANDBY_LED = 1;
  muted = in_menu = false;
  select_programme(IS_DIGIT(key) ? key + PROGRAMMES - 1 : settings.programme);
}

void main(void) {
  screen_init();
  rc5_init();
  i2c_init();
  EA = 1;
  settings_load();
  tuning_recall();
  show(SHOW_PROGRAMME | SHOW_GREETING | SHOW_LEVEL);
  status_ticks = GREETING_TICKS;

  for (;;) {
    screen_wait();
    if (stale && in_menu) view_menu(menu_line);
    else if (stale) view_status(status_parts, status_level);
    stale = tuning_is_searching();

    tuning_tick();
    if (status_parts && !--status_ticks) show(0);
    settings_tick();
    uint8_t key = keys_poll();
    if (key == KEY_NONE) continue;
    if (key == KEY_STANDBY) stand_by();
    else if (in_menu) menu_key(key);
    else television_key(key);
    stale = true;
  }
}
