#include "settings.h"

#include "drivers/store.h"
#include "drivers/tick.h"
#include "text/alphabets.h"
#include "text/display.h"

/* Longer than a held key takes to repeat, so that a long press wears the EEPROM once. */
#define SAVE_TICKS TICKS(160)

const SettingInfo SETTING_INFO[SETTING_COUNT] = {
    [VOLUME] = {"Volume", 24, PWM0_PW0V},
    [BRIGHTNESS] = {"Brightness", 32, PWM1_PW1V},
    [CONTRAST] = {"Contrast", 48, PWM2_PW2V},
    [COLOUR] = {"Colour", 32, PWM3_PW3V},
    [TEXT_LEVEL] = {"Text level", RGB_BRIGHTNESS_BRI, RGB_BRIGHTNESS_BRI},
    [ALPHABET] = {"Alphabet", 0, ALPHABET_COUNT - 1},
    [CHANNEL] = {"Channel", 0, CHANNEL_COUNT - 1},
};

__idata uint8_t settings[SETTING_COUNT];

static __bit silenced;
static __idata uint8_t save_ticks;

static void apply(void) {
  PWM0 = PWM0_PW0E | (silenced ? 0 : settings[VOLUME]);
  PWM1 = PWM1_PW1E | settings[BRIGHTNESS];
  PWM2 = PWM2_PW2E | settings[CONTRAST];
  PWM3 = PWM3_PW3E | settings[COLOUR];
  display_brightness(settings[TEXT_LEVEL]);
  alphabet_select(settings[ALPHABET]);
}

void settings_load(void) {
  bool loaded = store_load(settings, SETTING_COUNT);
  for (uint8_t setting = 0; setting < SETTING_COUNT; setting++) {
    const SettingInfo __code *info = &SETTING_INFO[setting];
    if (!loaded || settings[setting] > info->most) settings[setting] = info->initial;
  }
  if (!loaded) store_save(settings, SETTING_COUNT);
  apply();
}

void settings_set(uint8_t setting, uint8_t value) {
  if (settings[setting] == value) return;
  settings[setting] = value;
  save_ticks = SAVE_TICKS;
  apply();
}

void settings_step(uint8_t setting, bool up) {
  uint8_t value = settings[setting];
  uint8_t most = SETTING_INFO[setting].most;
  if (value != (up ? most : 0)) settings_set(setting, up ? value + 1 : value - 1);
  else if (setting >= ALPHABET) settings_set(setting, most - value);
}

void settings_silence(bool silent) {
  silenced = silent;
  apply();
}

void settings_tick(void) {
  if (save_ticks && --save_ticks == 0) store_save(settings, SETTING_COUNT);
}
