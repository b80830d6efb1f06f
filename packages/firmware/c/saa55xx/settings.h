/* What the set remembers, and how each setting takes effect. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

/* In the order of the EEPROM. The menu has those before CHANNEL. */
enum { VOLUME, BRIGHTNESS, CONTRAST, COLOUR, TEXT_LEVEL, ALPHABET, CHANNEL, SETTING_COUNT };

/* Channels 21 to 69, which the viewer knows as 1 to 49, and the CHANNEL setting as 0 to 48. */
#define CHANNEL_COUNT 49

typedef struct {
  const char __code *name;
  uint8_t initial;
  uint8_t most;
} SettingInfo;

extern const SettingInfo SETTING_INFO[SETTING_COUNT];

/* Change these only through the functions below. */
extern __idata uint8_t settings[SETTING_COUNT];

/* Takes the settings from the EEPROM. If that is blank or spoilt, it is given the initial ones. */
void settings_load(void);

void settings_set(uint8_t setting, uint8_t value);

/* One up or down. A level stops at its ends, and a choice goes round. */
void settings_step(uint8_t setting, bool up);

/* Turns the sound off, whatever the volume is. */
void settings_silence(bool silent);

/* Call once a tick. It saves the settings when they have stopped changing. */
void settings_tick(void);

#endif
