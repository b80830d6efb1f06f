/* The software ADC (SAA55xx data sheet, 15.3). config.h gives KEYPAD_CHANNEL, a value of SAD.CH. */
#include <config.h>

#include "adc.h"

bool adc_above(uint8_t level) {
  SADB = level & SADB_SAD;
  SAD = KEYPAD_CHANNEL << SAD_CH_SHIFT | level >> 4;
  /* The DAC needs a cycle to settle, and the comparator another. */
  __asm__("nop");
  ST = 1;
  __asm__("nop");
  return VHI;
}
