/*
 * A television with closed captions and a V-chip, for every P8xCx70. It keeps time by the display: below the text of
 * each field it interprets what line 21 has brought, and then takes a key if there is one.
 */
#include "aft.h"
#include "captions/captions.h"
#include "captions/cc_p8xcx70.h"
#include "drivers/i2c.h"
#include "drivers/keys.h"
#include "drivers/rc5.h"
#include "drivers/tick.h"
#include "drivers/watchdog.h"
#include "menu.h"
#include "settings.h"
#include "television.h"

static __bit in_menu;

static void switch_on(void) {
  in_menu = 0;
  BR = BR_BRI;
  television_tune();
  television_key(KEY_INFO);
}

/*
 * FBL is inverted over an empty display, which makes the screen black. The chip only idles, because its Standby mode
 * would turn off the comparator that reads the front panel.
 */
static void stand_by(void) {
  uint8_t key;
  television_close();
  DCR = MIXED_VIDEO;
  BR = BR_FBPOL;
  settings_silence(true);
  STANDBY_LED = 0;
  tick_init();
  do {
    tick_sleep();
    watchdog_feed();
    captions_tick();
    settings_tick();
    key = keys_poll();
  } while (!ENDS_STANDBY(key));
  TR0 = 0;
  STANDBY_LED = 1;
  switch_on();
}

static void handle(uint8_t key) {
  if (key == KEY_STANDBY) {
    stand_by();
  } else if (in_menu) {
    in_menu = key != KEY_MENU && key != KEY_EXIT && key != KEY_TV;
    if (in_menu) menu_key(key);
    else television_open();
  } else if (key == KEY_MENU) {
    in_menu = 1;
    television_close();
    menu_open();
  } else {
    television_key(key);
  }
}

void main(void) {
  watchdog_feed();
  P1SEL = P1SEL_I2CE;
  aft_init();
  i2c_init();
  rc5_init();
  captions_set_up_display();
  /* Line 21 is queued from the first field on, while the settings are read. */
  captions_start();
  EA = 1;
  DCR = MIXED_VIDEO;
  settings_load();
  switch_on();

  for (;;) {
    field_wait();
    watchdog_feed();
    captions_tick();
    uint8_t key = keys_poll();
    if (key != KEY_NONE) handle(key);
    television_tick();
    settings_tick();
  }
}
