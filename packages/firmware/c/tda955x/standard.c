#include "standard.h"

#include "processor.h"
#include "set/settings.h"

/* Table 110: 5.5, 6, 6.5 and 4.5 MHz. The lower comes first, as NICAM lies just above a system's FM carrier. */
static const uint8_t CARRIERS[SYSTEM_COUNT] = {[SYSTEM_BG] = 0, [SYSTEM_I] = 1, [SYSTEM_DK] = 3, [SYSTEM_M] = 2};

/* The looks that may fail in a row before a system that has worked is given up. */
#define PATIENCE 5

static __xdata uint8_t system;
static __xdata uint8_t patience;
/* Video that comes back after a gap can come while L is being tried, so L must be found twice. */
static __bit l_is_confirmed;

static void use(uint8_t next) {
  system = next;
  PROCESSOR_SET(VISION_IF_0, MOD, system == SYSTEM_L);
  PROCESSOR_SET(SOUND_1, QSS, system == SYSTEM_L && PROCESSOR_FLAG(STATUS_2, QSS));
  PROCESSOR_SET(SOUND_0, FM, CARRIERS[system]);
}

static uint8_t next_to_try(void) {
  if (!PROCESSOR_FLAG(STATUS_0, LOCK)) return SYSTEM_BG;
  bool identified = PROCESSOR_FLAG(STATUS_0, IFI);
  if (system == SYSTEM_L) {
    bool stays = identified && l_is_confirmed;
    l_is_confirmed = identified;
    return stays ? SYSTEM_L : SYSTEM_BG;
  }
  if (!identified) return SYSTEM_L;
  l_is_confirmed = 0;
  if (PROCESSOR_FLAG(STATUS_2, FML) && !PROCESSOR_FLAG(STATUS_2, FMW)) return system;
  return system == SYSTEM_M ? SYSTEM_BG : system + 1;
}

void standard_forget(void) {
  l_is_confirmed = 0;
  patience = 0;
  use(settings[SETTING_SYSTEM] == SYSTEM_AUTOMATIC ? SYSTEM_BG : settings[SETTING_SYSTEM]);
}

void standard_step(void) {
  if (settings[SETTING_SYSTEM] != SYSTEM_AUTOMATIC) {
    standard_forget();
    return;
  }
  uint8_t next = next_to_try();
  if (next == system && PROCESSOR_FLAG(STATUS_0, LOCK)) patience = PATIENCE;
  else if (patience) patience--;
  else use(next);
}
