/* What the set remembers, and how each setting takes effect. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

/* The board's list. It has at least the settings that the files of this folder name. */
#include <setting_list.h>

/* A programme for each of channels 21 to 69. The viewer knows them as 1 to 49, and SETTING_CHANNEL as 0 to 48. */
#define CHANNEL_COUNT 49

/* A level, or a choice if its values have names, or an action if it has no values. */
typedef struct {
  const char __code *name;
  uint8_t initial;
  uint8_t most;
  const char __code *(*value_name)(uint8_t value);
} SettingInfo;

extern const SettingInfo SETTING_INFO[SETTING_COUNT];

/* Change these through the functions below, or call settings_changed afterwards. */
extern SETTINGS_MEMORY uint8_t settings[SETTING_COUNT];

/*
 * Takes the settings from the EEPROM. If that is blank or spoilt, it is given the initial ones.
 * One of an earlier layout stays as it is until a setting changes.
 */
void settings_load(void);

void settings_changed(void);
void settings_set(uint8_t setting, uint8_t value);

/* One up or down. A level stops at its ends, and a choice goes round. */
void settings_step(uint8_t setting, bool up);

/* Turns the sound off, whatever the volume is. */
void settings_silence(bool silent);

/* Call once a tick. It saves the settings when they have stopped changing. */
void settings_tick(void);

#endif
