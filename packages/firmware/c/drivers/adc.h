/* The comparator that the keypad is on. sad.c has it for the SAA55xx and TDA955x; other chips bring their own. */
#ifndef ADC_H
#define ADC_H

#include <stdbool.h>
#include <stdint.h>

/* Whether the input is above a level of the DAC. ADC_LEVEL(millivolts), in config.h, gives a level. */
bool adc_above(uint8_t level);

#endif
