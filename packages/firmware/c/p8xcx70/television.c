#include "television.h"

#include "aft.h"
#include "captions/captions.h"
#include "captions/cc_p8xcx70.h"
#include "captions/xds.h"
#include "drivers/keys.h"
#include "drivers/osd.h"
#include "drivers/tick.h"
#include "drivers/tuner.h"
#include "menu.h"
#include "panel.h"
#include "settings.h"

#define BANNER_ROW 0
#define BLOCK_ROW 6
#define BANNER_TICKS TICKS(3000)
#define BANNER_NAME_COLUMNS 14

/* The carrier and the rating are looked at once in this many ticks. */
#define WATCH_TICKS 8

/* A value of DCR. */
#define OVER_COLOUR(colour) ((colour) << DCR_SRC_SHIFT | 2)

/* How far a channel number of two digits has been typed: after these two, the value is its tens. */
#define ONE_DIGIT 0xff
#define TWO_DIGITS 0xfe

static __bit has_screen, muted, no_signal, blocked, banner_has_channel;
static uint8_t banner_ticks, watch_ticks;
static uint8_t tens = ONE_DIGIT;
static __idata uint8_t tuned_channel, previous_channel;

/* The rating that was last looked at, and whether the PIN has been given for it. */
#define RATING (*(uint16_t __xdata *)xds.rating)
static __idata uint16_t judged_rating;
static __bit permitted;
static __bit knew_name;

static void update_outputs(void) {
  DCR = blocked ? OVER_COLOUR(BLACK) : no_signal ? OVER_COLOUR(BLUE) : MIXED_VIDEO;
  settings_silence(muted || blocked || no_signal);
}

static void draw_station(void) {
  knew_name = xds.network[0];
  if (no_signal) osd_text(" No signal");
  else if (knew_name) osd_character(' ');
  for (uint8_t at = 0; at < BANNER_NAME_COLUMNS && xds.network[at] >= ' '; at++) osd_character(xds.network[at]);
}

static void draw_banner(void) {
  banner_has_channel = 1;
  panel_open_row(BANNER_ROW, BLUE);
  osd_colour = YELLOW;
  if (tens == ONE_DIGIT) {
    osd_text("CH ");
    osd_number(settings[CHANNEL] + 1);
  } else if (tens == TWO_DIGITS) {
    osd_text("CH --");
  } else {
    osd_text("CH ");
    osd_character('0' + tens);
    osd_character('-');
  }
  osd_colour = WHITE;
  draw_station();
  panel_wait();
  osd_colour = CYAN;
  osd_text(settings[SERVICE] == SERVICE_OFF ? "  CC " : "  ");
  osd_text(SERVICE_NAMES[settings[SERVICE]]);
  if (muted) osd_text(" Mute");
  osd_character(' ');
  osd_close_row();
}

static void show_banner(void) {
  if (!has_screen) return;
  banner_ticks = BANNER_TICKS;
  draw_banner();
}

static void step_level(uint8_t setting, bool up) {
  settings_step(setting, up);
  banner_ticks = BANNER_TICKS;
  banner_has_channel = 0;
  panel_open_row(BANNER_ROW, BLUE);
  menu_draw_setting(setting);
  osd_character(' ');
  osd_close_row();
}

static void draw_pin_row(void) {
  panel_open_row(BLOCK_ROW + 2, BLACK);
  osd_text("       PIN to watch: ");
  panel_wait();
  pin_draw();
  panel_close_row();
}

static void draw_main_area(void) {
  if (!has_screen) return;
  captions_show(blocked ? SERVICE_OFF : settings[SERVICE]);
  if (!blocked) return;
  pin_clear();
  panel_open_row(BLOCK_ROW, BLACK);
  osd_colour = YELLOW;
  osd_text("       Blocked: ");
  vchip_write_rating(osd_character);
  panel_close_row();
  draw_pin_row();
}

static void judge_rating(void) {
  __bit new_rating = RATING != judged_rating;
  if (new_rating) permitted = 0;
  judged_rating = RATING;
  __bit blocks = !permitted && vchip_blocks(settings + LIMITS);
  if (blocks == blocked && !(blocks && new_rating)) return;
  blocked = blocks;
  update_outputs();
  draw_main_area();
}

static void watch_signal(void) {
  if (RATING != judged_rating) judge_rating();
  if (no_signal == aft_has_carrier()) {
    no_signal = !no_signal;
    update_outputs();
    show_banner();
  } else if (banner_ticks && banner_has_channel && !knew_name && xds.network[0]) {
    draw_banner();
  }
}

static void select_channel(uint8_t channel) {
  if (channel >= CHANNEL_COUNT || channel == settings[CHANNEL]) return;
  previous_channel = settings[CHANNEL];
  settings[CHANNEL] = channel;
  settings_changed();
  television_tune();
}

static void step_channel(bool up) {
  uint8_t channel = settings[CHANNEL] + (up ? 1 : CHANNEL_COUNT - 1);
  select_channel(channel % (uint8_t)CHANNEL_COUNT);
}

static void type_channel(uint8_t digit) {
  uint8_t before = tens;
  tens = before == TWO_DIGITS ? digit : ONE_DIGIT;
  if (before != TWO_DIGITS) select_channel((before == ONE_DIGIT ? digit : 10 * before + digit) - 1);
}

static void type_pin(uint8_t digit) {
  permitted = pin_check(digit, settings + PIN);
  if (permitted) judge_rating();
  else draw_pin_row();
}

void television_open(void) {
  has_screen = 1;
  blocked = !permitted && vchip_blocks(settings + LIMITS);
  update_outputs();
  draw_main_area();
}

void television_close(void) {
  has_screen = 0;
  banner_ticks = 0;
  captions_show(SERVICE_OFF);
  panel_wait();
  osd_hide_row(BANNER_ROW);
}

void television_tune(void) {
  tuner_select(settings[CHANNEL]);
  /* The tuner has moved by the next field. */
  panel_wait();
  if (tuned_channel != settings[CHANNEL]) captions_start();
  tuned_channel = settings[CHANNEL];
  permitted = 0;
  television_open();
}

void television_key(uint8_t key) {
  if (IS_DIGIT(key) && blocked) {
    type_pin(key);
    return;
  }
  if (!IS_DIGIT(key)) tens = key == KEY_DIGITS ? TWO_DIGITS : ONE_DIGIT;
  switch (key) {
    case KEY_VOLUME_UP:
    case KEY_VOLUME_DOWN:
      muted = 0;
      update_outputs();
      step_level(VOLUME, key == KEY_VOLUME_UP);
      return;
    case KEY_BRIGHTNESS_UP:
    case KEY_BRIGHTNESS_DOWN: step_level(BRIGHTNESS, key == KEY_BRIGHTNESS_UP); return;
    case KEY_SATURATION_UP:
    case KEY_SATURATION_DOWN: step_level(COLOUR, key == KEY_SATURATION_UP); return;
    case KEY_CHANNEL_UP:
    case KEY_UP: step_channel(true); break;
    case KEY_CHANNEL_DOWN:
    case KEY_DOWN: step_channel(false); break;
    case KEY_PREVIOUS: select_channel(previous_channel); break;
    case KEY_MUTE:
      muted = !muted;
      update_outputs();
      break;
    case KEY_CAPTIONS:
      settings[SERVICE] = captions_service_after(settings[SERVICE]);
      settings_changed();
      draw_main_area();
      break;
    case KEY_EXIT: banner_ticks = 1; return;
    default:
      if (IS_DIGIT(key)) type_channel(key);
  }
  show_banner();
}

void television_tick(void) {
  if (!(++watch_ticks % WATCH_TICKS)) watch_signal();
  if (!banner_ticks || --banner_ticks) return;
  tens = ONE_DIGIT;
  panel_wait();
  osd_hide_row(BANNER_ROW);
}
