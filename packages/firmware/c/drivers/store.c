#include "store.h"

#include <config.h>

#include "eeprom.h"

#define FIRST_COPY 0x000
#define SECOND_COPY 0x100
#define CRC_POLYNOMIAL 0x1021

static const uint8_t *record;
static uint8_t record_size;

static uint16_t record_crc(void) {
  uint16_t crc = STORE_LAYOUT;
  for (uint8_t index = 0; index < record_size; index++) {
    crc ^= (uint16_t)record[index] << 8;
    for (uint8_t bits = 8; bits; bits--) crc = crc & 0x8000 ? crc << 1 ^ CRC_POLYNOMIAL : crc << 1;
  }
  return crc;
}

static bool load_copy(uint16_t address) {
  __idata uint16_t crc;
  if (!eeprom_read(address, (void *)record, record_size)) return false;
  return eeprom_read(address + record_size, &crc, sizeof crc) && crc == record_crc();
}

static void save_copy(uint16_t address) {
  __idata uint16_t crc = record_crc();
  if (eeprom_write(address, record, record_size)) eeprom_write(address + record_size, &crc, sizeof crc);
}

bool store_load(void *settings, uint8_t size) {
  record = settings;
  record_size = size;
  bool second_is_good = load_copy(SECOND_COPY);
  /* The first copy is written first, so it is never the older. */
  if (load_copy(FIRST_COPY)) {
    if (!second_is_good) save_copy(SECOND_COPY);
    return true;
  }
  if (!load_copy(SECOND_COPY)) return false;
  save_copy(FIRST_COPY);
  return true;
}

void store_save(const void *settings, uint8_t size) {
  record = settings;
  record_size = size;
  save_copy(FIRST_COPY);
  save_copy(SECOND_COPY);
}
