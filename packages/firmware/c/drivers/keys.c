#include "keys.h"

#include <stdbool.h>

#include "keypad.h"
#include "rc5.h"

/* The reports of a held key that pass before it starts to repeat. */
#define REPEAT_DELAY 3

static uint8_t delay;

static bool repeats(uint8_t key) {
  if (key >= KEY_VOLUME_UP && key <= KEY_CHANNEL_DOWN) return true;
  return key == KEY_UP || key == KEY_DOWN || key == KEY_LEFT || key == KEY_RIGHT;
}

uint8_t keys_poll(void) {
  uint8_t key = rc5_poll();
  if (key == KEY_NONE) key = keypad_poll();
  if (key == KEY_NONE) return KEY_NONE;

  if (!(key & KEY_HELD)) {
    delay = REPEAT_DELAY;
    return key;
  }
  if (delay) {
    delay--;
    return KEY_NONE;
  }
  key &= ~KEY_HELD;
  return repeats(key) ? key : KEY_NONE;
}
