/* An I2C master on two open-drain port pins. It is the only master, and no device in the set stretches the clock. */
#include <config.h>

#include "drivers/i2c.h"

/* With its call, 5 microseconds: half a bit at 100 kHz. */
static void pause(void) {
  __asm__("nop");
}

/* Sends a bit and gives what was on the wire. Sending a 1 leaves the wire to the device. */
static bool exchange(bool level) {
  SDA_PIN = level;
  pause();
  SCL_PIN = 1;
  pause();
  level = SDA_PIN;
  SCL_PIN = 0;
  return level;
}

static uint8_t exchange_byte(uint8_t byte) {
  for (uint8_t bits = 8; bits; bits--) byte = byte << 1 | exchange(byte & 0x80);
  return byte;
}

/* Changes SDA while SCL is high, which is a START if it falls and a STOP if it rises. */
static void condition(bool level) {
  SDA_PIN = !level;
  pause();
  SCL_PIN = 1;
  pause();
  SDA_PIN = level;
  pause();
}

void i2c_init(void) {
  SDA_PIN = 1;
  /* A reset in the middle of a read leaves the device holding SDA low, until it has sent the rest of its byte. */
  for (uint8_t bits = 9; bits && !SDA_PIN; bits--) exchange(1);
  SCL_PIN = 1;
}

bool i2c_start(uint8_t address) {
  condition(0);
  SCL_PIN = 0;
  return i2c_write(address);
}

bool i2c_write(uint8_t byte) {
  exchange_byte(byte);
  return !exchange(1);
}

uint8_t i2c_read(bool last) {
  uint8_t byte = exchange_byte(0xff);
  exchange(last);
  return byte;
}

void i2c_stop(void) {
  condition(1);
}
