#include "settings.h"

#include "drivers/store.h"
#include "drivers/tick.h"
#include "receiver.h"
#include "text/alphabets.h"
#include "text/display.h"

/* Longer than a held key takes to repeat, so that a long press wears the EEPROM once. */
#define SAVE_TICKS TICKS(160)

SETTINGS_MEMORY uint8_t settings[SETTING_COUNT];

static __bit silenced;
static __idata uint8_t save_ticks;

static void apply(void) {
  receiver_apply(silenced);
  display_brightness(settings[SETTING_TEXT_LEVEL]);
  alphabet_select(settings[SETTING_ALPHABET]);
}

void settings_load(void) {
  bool loaded = store_load(settings, SETTING_COUNT);
#ifdef WITH_EARLIER_LAYOUT
  if (!loaded) loaded = settings_load_earlier();
#endif
  for (uint8_t setting = 0; setting < SETTING_COUNT; setting++) {
    const SettingInfo __code *info = &SETTING_INFO[setting];
    if (!loaded || settings[setting] > info->most) settings[setting] = info->initial;
  }
  if (!loaded) store_save(settings, SETTING_COUNT);
  apply();
}

void settings_changed(void) {
  save_ticks = SAVE_TICKS;
  apply();
}

void settings_set(uint8_t setting, uint8_t value) {
  if (settings[setting] == value) return;
  settings[setting] = value;
  settings_changed();
}

void settings_step(uint8_t setting, bool up) {
  uint8_t value = settings[setting];
  uint8_t most = SETTING_INFO[setting].most;
  if (value != (up ? most : 0)) settings_set(setting, up ? value + 1 : value - 1);
  else if (SETTING_INFO[setting].value_name) settings_set(setting, most - value);
}

void settings_silence(bool silent) {
  if (silenced == silent) return;
  silenced = silent;
  apply();
}

void settings_tick(void) {
  if (save_ticks && --save_ticks == 0) store_save(settings, SETTING_COUNT);
}
