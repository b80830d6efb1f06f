#include "comparator.h"

#include <config.h>

bool comparator_above(uint8_t channel, uint8_t level) {
  SAD = channel << SAD_CH_SHIFT | SAD_ST | level;
  /* The comparison takes six machine cycles. */
  __asm__("nop\nnop\nnop\nnop\nnop\nnop");
  return VHI;
}

bool adc_above(uint8_t level) {
  return comparator_above(KEYPAD_CHANNEL, level);
}
