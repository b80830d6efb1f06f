/*
 * Settings in the EEPROM. They are kept twice, at 000H and at 100H, each copy followed by a CRC, so that neither a bad
 * byte nor a power cut during a write loses them. config.h gives STORE_LAYOUT, a 16-bit number that starts the CRC:
 * change it when the settings change their meaning, and what an older program stored is refused.
 */
#ifndef STORE_H
#define STORE_H

#include <stdbool.h>
#include <stdint.h>

/* Reads a good copy, and mends the other. False if there is none; the settings then hold rubbish. */
bool store_load(void *settings, uint8_t size);

void store_save(const void *settings, uint8_t size);

#endif
