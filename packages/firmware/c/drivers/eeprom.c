#include "eeprom.h"

#include "i2c.h"

#define PAGE_BYTES 16

/* The upper three bits of a memory address travel in the device address. */
#define DEVICE(address) (0xa0 | (uint8_t)((address) >> 8) << 1)

/* At 100 kHz these last over 20 ms, twice as long as the slowest parts take to program a page. */
#define TRIES 200

/* Begins a transfer at an address. The part is deaf while it is programming, so it is asked until it answers. */
static bool seek(uint16_t address) {
  for (uint8_t tries = TRIES; tries; tries--) {
    if (i2c_start(DEVICE(address)) && i2c_write(address)) return true;
    i2c_stop();
  }
  return false;
}

bool eeprom_read(uint16_t address, void *bytes, uint8_t count) {
  uint8_t *next = bytes;
  if (!seek(address)) return false;
  bool answered = i2c_start(DEVICE(address) | I2C_READ);
  while (answered && count--) *next++ = i2c_read(count == 0);
  i2c_stop();
  return answered;
}

bool eeprom_write(uint16_t address, const void *bytes, uint8_t count) {
  const uint8_t *next = bytes;
  while (count) {
    if (!seek(address)) return false;
    /* A transfer that went past the end of a page would wrap round to the start of the same page. */
    do i2c_write(*next++);
    while (--count && ++address % PAGE_BYTES);
    i2c_stop();
  }
  return true;
}
