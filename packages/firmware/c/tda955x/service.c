#include "service.h"

#include "drivers/keys.h"
#include "set/settings.h"

static const uint8_t CODE[] = {0, 6, 2, 5, 9, 6, KEY_MENU};

static __idata uint8_t typed;
static __xdata uint8_t channel;
static __xdata uint8_t source;

bool service_code_ends(uint8_t key) {
  if (key != CODE[typed]) typed = 0;
  if (key != CODE[typed]) return false;
  if (typed++ == 0) {
    channel = settings[SETTING_CHANNEL];
    source = settings[SETTING_SOURCE];
  }
  if (typed < sizeof CODE) return false;
  typed = 0;
  settings_set(SETTING_CHANNEL, channel);
  settings_set(SETTING_SOURCE, source);
  return true;
}
