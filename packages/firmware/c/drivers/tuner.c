#include "tuner.h"

#include "i2c.h"

#define PLL_ADDRESS 0xc0
#define CONTROL_62_5_KHZ_STEPS 0x8e
#define BAND_UHF 0x04

void tuner_set(uint16_t divider) {
  if (i2c_start(PLL_ADDRESS)) {
    i2c_write(divider >> 8);
    i2c_write(divider);
    i2c_write(CONTROL_62_5_KHZ_STEPS);
    i2c_write(BAND_UHF);
  }
  i2c_stop();
}
