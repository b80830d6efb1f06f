/*
 * The settings of the SAA55xx set, in the order of the EEPROM and of the menus. An image without the V-chip keeps its
 * settings too, so an EEPROM suits every part.
 */
#ifndef SETTING_LIST_H
#define SETTING_LIST_H

#include <stdbool.h>

#include "captions/pin.h"
#include "captions/vchip.h"

enum {
  SETTING_VOLUME,
  SETTING_BRIGHTNESS,
  SETTING_CONTRAST,
  SETTING_COLOUR,
  SETTING_TEXT_LEVEL,
  SETTING_ALPHABET,
  SETTING_SEARCH,
  SETTING_ASK_PIN,

  SETTING_LIMITS,
  SETTING_NEW_PIN = SETTING_LIMITS + VCHIP_LIMIT_COUNT,

  SETTING_PIN,
  SETTING_SOURCE = SETTING_PIN + PIN_DIGITS,
  SETTING_CHANNEL,
  SETTING_COUNT,
};

enum { SOURCE_TUNER, SOURCE_AV, SOURCE_COUNT };
enum { PAGE_SETTINGS, PAGE_VCHIP };

/* Where the settings are kept. */
#define SETTINGS_MEMORY __idata

/* Reads an EEPROM of the first layout, and gives the settings that it lacks their initial values. */
#define WITH_EARLIER_LAYOUT
bool settings_load_earlier(void);

#endif
