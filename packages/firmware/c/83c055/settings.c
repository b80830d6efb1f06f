#include "settings.h"

#include "drivers/store.h"
#include "drivers/tick.h"
#include "tuning.h"

#define MIDDLE_LEVEL 32
/* Longer than a held key takes to repeat, so that a long press wears the EEPROM once. */
#define SAVE_TICKS TICKS(170)

__idata Settings settings;
bool muted;

static uint8_t save_ticks;

static void drive_outputs(void) {
  PWM0 = PWM0_PW0E | (muted ? 0 : settings.levels[VOLUME]);
  PWM1 = PWM1_PW1E | settings.levels[BRIGHTNESS];
  PWM2 = PWM2_PW2E | settings.levels[CONTRAST];
  PWM3 = PWM3_PW3E | settings.levels[COLOUR];
  PWM4 = PWM4_PW4E | settings.levels[TINT];
}

void settings_load(void) {
  if (!store_load(&settings, sizeof settings)) {
    settings.programme = 0;
    for (uint8_t level = 0; level < LEVELS; level++) settings.levels[level] = MIDDLE_LEVEL;
    for (uint8_t index = 0; index < PROGRAMMES; index++) settings.voltages[index] = CHANNEL_VOLTAGE(index);
  }
  drive_outputs();
}

void settings_changed(void) {
  drive_outputs();
  save_ticks = SAVE_TICKS;
}

void settings_step(uint8_t level, int8_t step) {
  int8_t value = settings.levels[level] + step;
  settings.levels[level] = value < 0 ? 0 : value > HIGHEST_LEVEL ? HIGHEST_LEVEL : value;
  settings_changed();
}

void settings_tick(void) {
  if (save_ticks && !--save_ticks) store_save(&settings, sizeof settings);
}
