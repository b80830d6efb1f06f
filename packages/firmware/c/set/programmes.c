#include "programmes.h"

#include "drivers/eeprom.h"
#include "settings.h"

/* Two bytes each, after the two copies of the settings. */
#define PROGRAMME_ADDRESS(programme) (0x200 + 2 * (programme))

static SETTINGS_MEMORY uint16_t stored;

uint16_t programme_divider(uint8_t programme) {
  bool read = eeprom_read(PROGRAMME_ADDRESS(programme), &stored, sizeof stored);
  return read && stored >= LOWEST_DIVIDER && stored <= HIGHEST_DIVIDER ? stored : TUNER_CHANNEL(programme);
}

void programme_store(uint8_t programme, uint16_t divider) __reentrant {
  stored = divider;
  eeprom_write(PROGRAMME_ADDRESS(programme), &stored, sizeof stored);
}
