/* What the set remembers. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#include "captions/pin.h"
#include "captions/vchip.h"

/* Channels 14 to 69, which the viewer knows as 1 to 56. */
#define CHANNEL_COUNT 56

/* In the order of the EEPROM. The first five are the levels of PWM0 to PWM4. */
enum {
  VOLUME,
  BRIGHTNESS,
  CONTRAST,
  COLOUR,
  TINT,
  SERVICE,
  LIMITS,
  CHANNEL = LIMITS + VCHIP_LIMIT_COUNT,
  PIN,
  SETTING_COUNT = PIN + PIN_DIGITS,
};

#define HIGHEST_LEVEL 63

/* Call settings_changed after writing one. */
extern __idata uint8_t settings[SETTING_COUNT];

/* Takes the settings from the EEPROM. If that is blank or spoilt, the levels are in the middle and the rest are 0. */
void settings_load(void);

void settings_changed(void);

/* One up or down. A level stops at its ends, and a choice goes round. */
void settings_step(uint8_t setting, bool up);

/* Turns the sound off, whatever the volume is. */
void settings_silence(bool silent);

/* Call once a tick. It saves the settings when they have stopped changing. */
void settings_tick(void);

#endif
