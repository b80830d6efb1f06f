/*
 * The SIO1 controller as the only master, polled (P8xCx70 data sheet, Table 16). config.h gives I2C_RATE, the CR bits
 * of S1CON. A device that holds the clock low for good is left to the watchdog.
 */
#include <config.h>

#include "i2c.h"

/* Values of S1STA. */
enum {
  WRITE_ADDRESS_ACKNOWLEDGED = 0x18,
  BYTE_ACKNOWLEDGED = 0x28,
  READ_ADDRESS_ACKNOWLEDGED = 0x40,
};

/* Lets the controller take its next step, and gives the status that it ends in. */
static uint8_t step(void) {
  SI = 0;
  while (!SI) continue;
  return S1STA;
}

void i2c_init(void) {
  S1CON = S1CON_ENSI | I2C_RATE;
}

bool i2c_start(uint8_t address) {
  STA = 1;
  step();
  STA = 0;
  S1DAT = address;
  return step() == (address & I2C_READ ? READ_ADDRESS_ACKNOWLEDGED : WRITE_ADDRESS_ACKNOWLEDGED);
}

bool i2c_write(uint8_t byte) {
  S1DAT = byte;
  return step() == BYTE_ACKNOWLEDGED;
}

uint8_t i2c_read(bool last) {
  AA = !last;
  step();
  return S1DAT;
}

void i2c_stop(void) {
  STO = 1;
  SI = 0;
  while (STO) continue;
}
