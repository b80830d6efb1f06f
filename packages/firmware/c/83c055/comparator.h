/* The software ADC (83C055 data sheet, 12). It also gives the keypad its adc_above. */
#ifndef COMPARATOR_H
#define COMPARATOR_H

#include "drivers/adc.h"

/* Whether a channel, as SAD.CH counts them, is above a level. */
bool comparator_above(uint8_t channel, uint8_t level);

#endif
