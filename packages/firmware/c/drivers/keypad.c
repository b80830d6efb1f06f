#include "keypad.h"

#include "adc.h"
#include "keys.h"
#include "tick.h"

#define KEY_COUNT 6
#define REPEAT_TICKS TICKS(120)

/* The ladder gives 0 V for the first key, and 450 mV more for each after it. A limit lies halfway to the next. */
#define LIMIT(step) ADC_LEVEL(450L * (step) + 225)

static const uint8_t LIMITS[KEY_COUNT] = {LIMIT(0), LIMIT(1), LIMIT(2), LIMIT(3), LIMIT(4), LIMIT(5)};
static const uint8_t KEYS[KEY_COUNT] = {
    KEY_STANDBY, KEY_CHANNEL_UP, KEY_CHANNEL_DOWN, KEY_VOLUME_UP, KEY_VOLUME_DOWN, KEY_MENU,
};

static uint8_t last_key = KEY_NONE;
static uint8_t steady_ticks;

static uint8_t key_down(void) {
  uint8_t step = KEY_COUNT;
  while (step && !adc_above(LIMITS[(uint8_t)(step - 1)])) step--;
  return step == KEY_COUNT ? KEY_NONE : KEYS[step];
}

uint8_t keypad_poll(void) {
  uint8_t key = key_down();
  /* A key counts once two readings agree, since contacts bounce and the voltage passes other keys' on its way. */
  if (key != last_key || key == KEY_NONE) {
    last_key = key;
    steady_ticks = 0;
    return KEY_NONE;
  }
  if (++steady_ticks == 1) return key;
  if (steady_ticks <= REPEAT_TICKS) return KEY_NONE;
  steady_ticks = 1;
  return key | KEY_HELD;
}
