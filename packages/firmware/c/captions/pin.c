#include "pin.h"

#include <config.h>

#include "drivers/osd.h"

enum { NO_ANSWER, WRONG, ONCE_MORE, NO_MATCH, CHANGED };
static const char __code *const ANSWERS[] = {"", " Wrong", " Once more", " No match", " Changed"};

static __xdata uint8_t typed[PIN_DIGITS];
static __xdata uint8_t typed_count;
static __xdata uint8_t answer;
static __bit differs;

/* True after the last digit; the next one starts again. */
static bool count_digit(void) {
  if (answer != ONCE_MORE) answer = NO_ANSWER;
  if (++typed_count < PIN_DIGITS) return false;
  typed_count = 0;
  return true;
}

static void compare(uint8_t digit, uint8_t expected) {
  if (!typed_count) differs = 0;
  if (digit != expected) differs = 1;
}

void pin_clear(void) {
  typed_count = 0;
  answer = NO_ANSWER;
}

void pin_draw(void) {
  for (uint8_t digit = 0; digit < PIN_DIGITS; digit++) osd_character(digit < typed_count ? PIN_MARK : '-');
  osd_text(ANSWERS[answer]);
}

bool pin_check(uint8_t digit, const uint8_t __idata *pin) {
  compare(digit, pin[typed_count]);
  if (!count_digit()) return false;
  if (differs) answer = WRONG;
  return !differs;
}

bool pin_change(uint8_t digit, uint8_t __idata *pin) {
  if (answer != ONCE_MORE) {
    typed[typed_count] = digit;
    if (count_digit()) answer = ONCE_MORE;
    return false;
  }
  compare(digit, typed[typed_count]);
  if (!count_digit()) return false;
  answer = differs ? NO_MATCH : CHANGED;
  if (differs) return false;
  for (uint8_t at = 0; at < PIN_DIGITS; at++) pin[at] = typed[at];
  return true;
}
