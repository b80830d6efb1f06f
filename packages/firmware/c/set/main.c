/*
 * A television with teletext, for every SAA55xx and TDA955x. The set is always in one mode, which has the screen and
 * the keys. Fifty times a second the loop at the bottom gives that mode a key, if there is one, and a tick.
 */
#include <config.h>

#include "blocking.h"
#include "drivers/i2c.h"
#include "drivers/keys.h"
#include "drivers/rc5.h"
#include "drivers/tick.h"
#include "drivers/watchdog.h"
#include "menu.h"
#include "search.h"
#include "settings.h"
#include "television.h"
#include "text/display.h"
#include "text/refresh.h"
#include "text/teletext.h"

#ifdef WITH_CAPTIONS
#include "line21.h"
#endif

#ifdef WITH_PROCESSOR
#include "receiver.h"
#include "tda955x/processor.h"
#include "tda955x/service.h"
#else
#define processor_init()
#define processor_power(on)
#endif

#define HAS_TELETEXT (TXT22 & TXT22_GPF1)

enum { TELEVISION, MENU, TELETEXT, SUBTITLES, CAPTIONS, SEARCH };

static uint8_t mode;
#define IN_TELETEXT (mode == TELETEXT || mode == SUBTITLES)

static void close_mode(void) {
#ifdef WITH_CAPTIONS
  if (mode == CAPTIONS) line21_close();
#endif
  if (IN_TELETEXT) teletext_close();
  else television_close();
}

static void switch_to(uint8_t next) {
  close_mode();
  mode = next;
  switch (mode) {
    case TELEVISION: television_open(); break;
    case TELETEXT: teletext_open(); break;
    case SUBTITLES: teletext_open_subtitles(); break;
    case MENU:
      television_open();
      television_close();
      menu_open(0);
      break;
    case SEARCH: search_open(); break;
#ifdef WITH_CAPTIONS
    case CAPTIONS: line21_open(); break;
#endif
  }
}

static void toggle(uint8_t next) {
  /* Teletext could show a blocked picture. */
  if (next != MENU && (!HAS_TELETEXT || blocked)) return;
  switch_to(mode == next ? TELEVISION : next);
}

static void switch_on(void) {
  mode = TELEVISION;
  blocking_lock();
  blocking_judge();
  television_open();
  processor_power(true);
  television_tune();
}

/* Nothing is displayed or captured now, so this is the one place where the chip can idle between interrupts. */
static void stand_by(void) {
  uint8_t key;
  close_mode();
  display_off();
  settings_silence(true);
  processor_power(false);
  STANDBY_LED = 0;
  watchdog_stop();
  do {
    tick_sleep();
    settings_tick();
    key = keys_poll();
  } while (!ENDS_STANDBY(key));
  watchdog_feed();
  STANDBY_LED = 1;
  switch_on();
  if (IS_DIGIT(key)) television_key(key);
}

/* Line 21 captions on a 525-line signal, and otherwise teletext subtitles. */
static void captions_key(void) {
#ifdef WITH_CAPTIONS
  if (DISPLAY_525) {
    line21_next_service();
    if (line21_wanted()) switch_to(CAPTIONS);
    return;
  }
#endif
  toggle(SUBTITLES);
}

static void give_to_mode(uint8_t key) {
  /* Captions make way for the banner and the bars, and come back when those have gone. */
  if (mode == CAPTIONS) switch_to(TELEVISION);

  if (mode == TELEVISION) television_key(key);
  else if (mode == MENU && menu_starts_search(key)) switch_to(SEARCH);
  else if (key == KEY_TV || key == KEY_EXIT || mode == MENU && key == KEY_OK) switch_to(TELEVISION);
  else if (mode == MENU && key != KEY_MUTE) menu_key(key);
  else if (!television_sound_key(key)) teletext_key(key);
}

static void end_search(void) {
  search_close();
  switch_to(TELEVISION);
  television_change_station();
}

static void handle(uint8_t key) {
  if (mode == SEARCH) {
    end_search();
    if (key != KEY_STANDBY) return;
  }
#ifdef WITH_PROCESSOR
  if (service_code_ends(key)) {
    switch_to(MENU);
    television_tune();
    television_close();
    menu_open(PAGE_GEOMETRY);
    return;
  }
#endif
  switch (key) {
    case KEY_STANDBY: stand_by(); break;
    case KEY_MENU: toggle(MENU); break;
    case KEY_TEXT: toggle(TELETEXT); break;
    case KEY_CAPTIONS: captions_key(); break;
    default: give_to_mode(key);
  }
}

static void tick_mode(void) {
#ifdef WITH_PROCESSOR
  processor_tick();
  if (mode != SEARCH) receiver_tick();
#endif
#ifdef WITH_CAPTIONS
  line21_listen();
#endif
#ifdef WITH_VCHIP
  if (mode != SEARCH && blocking_judge()) {
    if (mode == TELEVISION || mode == MENU) television_show_state();
    else switch_to(TELEVISION);
  }
#endif
  if (mode == SEARCH && !search_tick()) end_search();
  if (mode == TELEVISION || mode == MENU) television_tick();
  if (IN_TELETEXT) teletext_tick();
  refresh_tick(IN_TELETEXT);
#ifdef WITH_CAPTIONS
  if (mode == TELEVISION && line21_wanted() && !television_is_busy()) switch_to(CAPTIONS);
  if (mode == CAPTIONS && !line21_wanted()) switch_to(TELEVISION);
  if (mode == CAPTIONS) line21_tick();
#endif
}

void main(void) {
  watchdog_feed();
  tick_init();
  rc5_init();
  i2c_init();
  EA = 1;
  teletext_init();
#ifdef WITH_CAPTIONS
  captions_forget();
#endif
  processor_init();
  settings_load();
  switch_on();

  for (;;) {
    tick_wait();
    watchdog_feed();
    uint8_t key = keys_poll();
    if (key != KEY_NONE) handle(key);
    tick_mode();
    display_tick();
    settings_tick();
  }
}
