#include "aft.h"

#include <config.h>

#include "drivers/adc.h"

static bool compare(uint8_t setting) {
  AFCON = setting;
  /* The comparator takes 8 microseconds. */
  __asm__("nop\n nop\n nop\n nop\n nop\n nop\n nop\n nop");
  return AFCON & AFCON_AFTC;
}

void aft_init(void) {
  P1SEL |= P1SEL_AFT0E | P1SEL_AFT1E;
}

bool adc_above(uint8_t level) {
  return compare(KEYPAD_CHANNEL << AFCON_AFTH_SHIFT | level << AFCON_AFTL_SHIFT);
}

bool aft_has_carrier(void) {
  return compare(AFC_CHANNEL << AFCON_AFTH_SHIFT);
}
