/* A UHF tuner with a PLL at C0H, such as the UV1316. config.h gives TUNER_IF_KHZ and TUNER_SPACING_KHZ. */
#ifndef TUNER_H
#define TUNER_H

#include <stdint.h>

/* Tunes to a channel, counted from 0 at 471.25 MHz. */
void tuner_select(uint8_t channel);

#endif
