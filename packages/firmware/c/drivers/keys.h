/* The keys of the remote control and of the front panel, as one stream. */
#ifndef KEYS_H
#define KEYS_H

#include <stdint.h>

/* RC-5 commands of system 0. The digits are 0 to 9. */
enum {
  KEY_DIGITS = 10,
  KEY_STANDBY = 12,
  KEY_MUTE = 13,
  KEY_PREFERENCE = 14,
  KEY_INFO = 15,
  KEY_VOLUME_UP = 16,
  KEY_VOLUME_DOWN = 17,
  KEY_BRIGHTNESS_UP = 18,
  KEY_BRIGHTNESS_DOWN = 19,
  KEY_SATURATION_UP = 20,
  KEY_SATURATION_DOWN = 21,
  KEY_CHANNEL_UP = 32,
  KEY_CHANNEL_DOWN = 33,
  KEY_PREVIOUS = 34,
  KEY_SLEEP = 38,
  KEY_HOLD = 41,
  KEY_SUBPAGE = 42,
  KEY_SIZE = 43,
  KEY_REVEAL = 44,
  KEY_CANCEL = 45,
  KEY_MIX = 46,
  KEY_YELLOW = 50,
  KEY_BLUE = 52,
  KEY_INDEX = 53,
  KEY_GREEN = 54,
  KEY_RED = 55,
  KEY_AV = 56,
  KEY_CAPTIONS = 58,
  KEY_TEXT = 60,
  KEY_TV = 63,
  KEY_UP = 80,
  KEY_DOWN = 81,
  KEY_MENU = 82,
  KEY_EXIT = 83,
  KEY_LEFT = 85,
  KEY_RIGHT = 86,
  KEY_OK = 87,
  KEY_NONE = 127,
};

#define IS_DIGIT(key) ((key) <= 9)
#define ENDS_STANDBY(key) (IS_DIGIT(key) || (key) == KEY_STANDBY || (key) == KEY_CHANNEL_UP || (key) == KEY_CHANNEL_DOWN)

/* rc5_poll and keypad_poll add this to a key that has stayed down. They report it about nine times a second. */
#define KEY_HELD 0x80

/* Call once a tick. Gives a key as it goes down, and again while it is held if it is one that steps something. */
uint8_t keys_poll(void);

#endif
