#include "tuner.h"

#include <config.h>

#include "i2c.h"

#define PLL_ADDRESS 0xc0
#define CONTROL_62_5_KHZ_STEPS 0x8e
#define BAND_UHF 0x04

#define FIRST_CHANNEL_KHZ 471250
#define STEPS(kilohertz) ((uint16_t)(((kilohertz) * 16L + 500) / 1000))

void tuner_select(uint8_t channel) {
  /* The oscillator runs above the vision carrier by the intermediate frequency. */
  uint16_t divider = STEPS(FIRST_CHANNEL_KHZ + TUNER_IF_KHZ) + channel * STEPS(TUNER_SPACING_KHZ);
  if (i2c_start(PLL_ADDRESS)) {
    i2c_write(divider >> 8);
    i2c_write(divider);
    i2c_write(CONTROL_62_5_KHZ_STEPS);
    i2c_write(BAND_UHF);
  }
  i2c_stop();
}
