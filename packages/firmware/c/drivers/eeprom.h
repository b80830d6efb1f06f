/* A 24C16 at A0H: 2048 bytes. Both functions are false if it does not answer. */
#ifndef EEPROM_H
#define EEPROM_H

#include <stdbool.h>
#include <stdint.h>

/* The count is at least 1. */
bool eeprom_read(uint16_t address, void *bytes, uint8_t count);

/* Returns while the last page is still being programmed; the next call waits for that. */
bool eeprom_write(uint16_t address, const void *bytes, uint8_t count);

#endif
