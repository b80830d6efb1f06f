#include "settings.h"

#include "captions/captions.h"
#include "drivers/store.h"
#include "drivers/tick.h"

#define MIDDLE_LEVEL 32
#define HIGHEST_DIGIT 9
#define SAVE_TICKS TICKS(170)

/* The PWMs have seven bits, which is finer than a viewer needs. */
#define PWM_FOR(level) (PWM0_PWM0E | (level) << 1)

__idata uint8_t settings[SETTING_COUNT];

static __bit silenced;
static uint8_t ticks_to_save;

static uint8_t highest(uint8_t setting) {
  if (setting < SERVICE) return HIGHEST_LEVEL;
  if (setting == SERVICE) return SERVICE_COUNT - 1;
  if (setting < LIMITS + DIALOGUE) return VCHIP_STRONGEST(setting - LIMITS);
  if (setting < CHANNEL) return 1;
  return setting == CHANNEL ? CHANNEL_COUNT - 1 : HIGHEST_DIGIT;
}

static void drive_outputs(void) {
  PWM0 = PWM_FOR(silenced ? 0 : settings[VOLUME]);
  PWM1 = PWM_FOR(settings[BRIGHTNESS]);
  PWM2 = PWM_FOR(settings[CONTRAST]);
  PWM3 = PWM_FOR(settings[COLOUR]);
  PWM4 = PWM_FOR(settings[TINT]);
}

void settings_load(void) {
  __bit good = store_load(settings, SETTING_COUNT);
  for (uint8_t setting = 0; setting < SETTING_COUNT; setting++) {
    if (!good || settings[setting] > highest(setting)) settings[setting] = setting < SERVICE ? MIDDLE_LEVEL : 0;
  }
  if (!good) store_save(settings, SETTING_COUNT);
  drive_outputs();
}

void settings_changed(void) {
  ticks_to_save = SAVE_TICKS;
  drive_outputs();
}

void settings_step(uint8_t setting, bool up) {
  uint8_t last = highest(setting);
  if (settings[setting] != (up ? last : 0)) settings[setting] += up ? 1 : -1;
  else if (setting >= SERVICE) settings[setting] = up ? 0 : last;
  settings_changed();
}

void settings_silence(bool silent) {
  silenced = silent;
  drive_outputs();
}

void settings_tick(void) {
  if (ticks_to_save && !--ticks_to_save) store_save(settings, SETTING_COUNT);
}
