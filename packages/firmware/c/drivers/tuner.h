/* A UHF tuner with a PLL at C0H, such as the UV1316. config.h gives TUNER_IF_KHZ and TUNER_SPACING_KHZ. */
#ifndef TUNER_H
#define TUNER_H

#include <config.h>
#include <stdint.h>

/* The PLL's steps of 62.5 kHz in a frequency that is known when compiling. */
#define TUNER_STEPS(kilohertz) ((uint16_t)(((kilohertz) * 16L + 500) / 1000))

/* The divider for a vision carrier. The oscillator runs above that by the intermediate frequency. */
#define TUNER_DIVIDER(kilohertz) TUNER_STEPS((kilohertz) + TUNER_IF_KHZ)
#define TUNER_CHANNEL(channel) (TUNER_DIVIDER(471250) + (uint8_t)(channel) * TUNER_STEPS(TUNER_SPACING_KHZ))

void tuner_set(uint16_t divider);

/* Tunes to a channel, counted from 0 at 471.25 MHz. */
#define tuner_select(channel) tuner_set(TUNER_CHANNEL(channel))

#endif
