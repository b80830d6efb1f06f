/* The settings of the SAA55xx set, in the order of the EEPROM and of the menu. */
#ifndef SETTING_LIST_H
#define SETTING_LIST_H

enum {
  SETTING_VOLUME,
  SETTING_BRIGHTNESS,
  SETTING_CONTRAST,
  SETTING_COLOUR,
  SETTING_TEXT_LEVEL,
  SETTING_ALPHABET,
  SETTING_CHANNEL,
  SETTING_COUNT,
};

/* Where the settings are kept. */
#define SETTINGS_MEMORY __idata

#endif
