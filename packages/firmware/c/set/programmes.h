/* The frequency of each programme, as the PLL's divider, in the EEPROM. Programmes are counted from 0. */
#ifndef PROGRAMMES_H
#define PROGRAMMES_H

#include <stdint.h>

#include "drivers/tuner.h"

/* The band. */
#define LOWEST_DIVIDER TUNER_DIVIDER(468000)
#define HIGHEST_DIVIDER TUNER_DIVIDER(863000)

/* Until a search has been made, the programmes are the channels from 471.25 MHz up. */
uint16_t programme_divider(uint8_t programme);

void programme_store(uint8_t programme, uint16_t divider) __reentrant;

#endif
