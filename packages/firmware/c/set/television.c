#include "television.h"

#include <config.h>

#include "blocking.h"
#include "drivers/keys.h"
#include "drivers/osd.h"
#include "drivers/tick.h"
#include "menu.h"
#include "receiver.h"
#include "settings.h"
#include "text/display.h"
#include "text/station.h"
#include "text/teletext.h"

#ifdef WITH_CAPTIONS
#include "captions/captions.h"
#else
#define captions_forget()
#endif

#define BANNER_ROW 0
#define NO_SIGNAL_ROW 7
#define BAR_ROW 14

#define BANNER_TICKS TICKS(4000)
#define BAR_TICKS TICKS(2500)
#define SETTLING_TICKS TICKS(60)
/* Sync may drop out for this long before the screen turns blue. */
#define LOSS_TICKS TICKS(300)

/* How far a channel number of two digits has been typed: after these two, the value is its tens. */
#define NOT_TYPING 0xff
#define NO_TENS_YET 0xfe

__bit blocked;

static __idata uint8_t previous_channel;
static __idata uint8_t tens = NOT_TYPING;
static __bit muted;
static __bit no_signal;
static __bit is_open;

static __idata uint8_t banner_ticks;
static __idata uint8_t bar_ticks;
static __idata uint8_t loss_ticks;

static void draw_source(void) {
  if (settings[SETTING_SOURCE] == SOURCE_TUNER) osd_number(settings[SETTING_CHANNEL] + 1);
  else osd_text(SETTING_INFO[SETTING_SOURCE].value_name(settings[SETTING_SOURCE]));
}

static void draw_channel(void) {
  osd_box(CHOSEN_BACKGROUND);
  osd_colour = YELLOW;
  if (tens == NOT_TYPING) {
    draw_source();
  } else {
    osd_character(tens == NO_TENS_YET ? '-' : '0' + tens);
    osd_character('-');
  }
  osd_character(' ');
  osd_colour = WHITE;
  if (tens == NOT_TYPING) station_draw_name(PANEL_BACKGROUND);
  osd_end_box();
}

static void draw_banner_row(void) {
  osd_open_row(BANNER_ROW);
  if (banner_ticks) draw_channel();
  if (muted) {
    osd_spaces_to(OSD_COLUMNS - 3);
    osd_box(PANEL_BACKGROUND);
    osd_colour = RED;
    osd_character(SHAPE_MUTE);
    osd_character(' ');
  }
  if (banner_ticks || muted) osd_close_row();
  else osd_hide_row(BANNER_ROW);
}

static void show_banner(void) {
  banner_ticks = BANNER_TICKS;
  draw_banner_row();
}

static void show_bar(uint8_t setting) {
  bar_ticks = BAR_TICKS;
  menu_draw_setting(BAR_ROW, setting, PANEL_BACKGROUND);
}

static void update_sound(void) {
  settings_silence(muted || no_signal || blocked);
}

void television_show_state(void) {
  update_sound();
  display_blue_screen(no_signal || blocked);
  if (!is_open) return;
  blocking_draw();
  if (!no_signal) {
    osd_hide_row(NO_SIGNAL_ROW);
    return;
  }
  osd_open_row(NO_SIGNAL_ROW);
  osd_colour = WHITE;
  osd_spaces_to((OSD_COLUMNS - 9) / 2);
  osd_text("No signal");
  osd_close_row();
}

static void watch_signal(void) {
  if (!receiver_is_blank()) loss_ticks = 0;
  else if (loss_ticks < LOSS_TICKS) loss_ticks++;

  __bit lost = loss_ticks == LOSS_TICKS;
  if (lost == no_signal) return;
  no_signal = lost;
  television_show_state();
}

static void select_channel(uint8_t channel) {
  __bit changes = channel != settings[SETTING_CHANNEL];
  if (channel < CHANNEL_COUNT && settings[SETTING_SOURCE] != SOURCE_TUNER) {
    settings_set(SETTING_SOURCE, SOURCE_TUNER);
    changes = 1;
  }
  if (channel < CHANNEL_COUNT && changes) {
    previous_channel = settings[SETTING_CHANNEL];
    settings_set(SETTING_CHANNEL, channel);
    television_change_station();
  } else {
    show_banner();
  }
}

static void type_digit(uint8_t digit) {
  if (tens == NO_TENS_YET) {
    tens = digit;
    show_banner();
    return;
  }
  uint8_t number = tens == NOT_TYPING ? digit : 10 * tens + digit;
  tens = NOT_TYPING;
  select_channel(number - 1);
}

static void step_level(uint8_t setting, bool up) {
  settings_step(setting, up);
  show_bar(setting);
}

void television_open(void) {
  is_open = 1;
  display_for_osd();
  television_show_state();
  draw_banner_row();
}

void television_close(void) {
  is_open = 0;
  tens = NOT_TYPING;
  banner_ticks = bar_ticks = 0;
  osd_hide_all();
}

bool television_is_busy(void) {
  return banner_ticks || bar_ticks;
}

void television_tune(void) {
  receiver_tune();
  /* Until the tuner has moved, packets are the old station's. */
  for (uint8_t ticks = SETTLING_TICKS; ticks; ticks--) tick_wait();
  station_forget();
  teletext_new_channel();
  show_banner();
}

void television_change_station(void) {
  television_tune();
  captions_forget();
}

bool television_sound_key(uint8_t key) {
  if (key == KEY_MUTE) {
    muted = !muted;
  } else if (key == KEY_VOLUME_UP || key == KEY_VOLUME_DOWN) {
    muted = 0;
    settings_step(SETTING_VOLUME, key == KEY_VOLUME_UP);
  } else {
    return false;
  }
  update_sound();
  return true;
}

void television_key(uint8_t key) {
#ifdef WITH_VCHIP
  if (IS_DIGIT(key) && blocked) {
    blocking_type(key);
    return;
  }
#endif
  if (IS_DIGIT(key)) {
    type_digit(key);
    return;
  }
  tens = key == KEY_DIGITS ? NO_TENS_YET : NOT_TYPING;
  if (television_sound_key(key) && key != KEY_MUTE) show_bar(SETTING_VOLUME);

  uint8_t channel = settings[SETTING_CHANNEL];
  switch (key) {
    case KEY_CHANNEL_UP:
    case KEY_UP: select_channel(channel == CHANNEL_COUNT - 1 ? 0 : channel + 1); break;
    case KEY_CHANNEL_DOWN:
    case KEY_DOWN: select_channel(channel == 0 ? CHANNEL_COUNT - 1 : channel - 1); break;
    case KEY_PREVIOUS: select_channel(previous_channel); break;
    case KEY_BRIGHTNESS_UP: step_level(SETTING_BRIGHTNESS, true); break;
    case KEY_BRIGHTNESS_DOWN: step_level(SETTING_BRIGHTNESS, false); break;
    case KEY_SATURATION_UP: step_level(SETTING_COLOUR, true); break;
    case KEY_SATURATION_DOWN: step_level(SETTING_COLOUR, false); break;
    case KEY_AV:
      settings_step(SETTING_SOURCE, true);
      television_change_station();
      break;
    case KEY_DIGITS:
    case KEY_INFO: banner_ticks = BANNER_TICKS; break;
    case KEY_EXIT: banner_ticks = 0; break;
  }
  draw_banner_row();
}

void television_tick(void) {
  watch_signal();
  if (bar_ticks && --bar_ticks == 0) osd_hide_row(BAR_ROW);
  if (!banner_ticks) return;
  if (--banner_ticks == 0) tens = NOT_TYPING;
  if (!banner_ticks || station_heard()) draw_banner_row();
}
