/* The SAA55xx set's search. It has no AFC, so it tries each channel, and takes those that data capture can lock to. */
#include "drivers/tick.h"
#include "drivers/tuner.h"
#include "set/receiver.h"
#include "set/search.h"
#include "set/settings.h"
#include "text/display.h"

/* The tuner needs a field to move, and data capture another to lock. */
#define LOCK_TICKS TICKS(80)

static __idata uint8_t channel;
static __idata uint8_t lock_ticks;

static void try_channel(void) {
  uint16_t divider = TUNER_CHANNEL(channel);
  tuner_set(divider);
  search_show(divider);
  lock_ticks = LOCK_TICKS;
}

void sweep_start(void) {
  /* The V-chip has not judged the stations that go by. */
  display_blue_screen(true);
  channel = 0;
  try_channel();
}

bool sweep_tick(void) {
  if (--lock_ticks) return true;
  if (!receiver_is_blank()) search_store(TUNER_CHANNEL(channel));
  if (++channel == CHANNEL_COUNT) return false;
  try_channel();
  return true;
}

void sweep_stop(void) {}
