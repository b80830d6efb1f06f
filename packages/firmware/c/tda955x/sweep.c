/* The TDA955x set's search: the IF PLL tells of a carrier, AFC finds its middle, and video identification confirms it. */
#include "processor.h"
#include "set/programmes.h"
#include "set/search.h"
#include "standard.h"
#include "tuning.h"

/* The IF PLL catches a carrier within 1 MHz, so this step misses none. */
#define SWEEP_STEP TUNER_STEPS(1500)
/* From a vision carrier, past its sound. */
#define STATION_STEP TUNER_STEPS(TUNER_SPACING_KHZ - 1000)
/* The looks at a carrier in which either modulation would have been identified. */
#define MOST_LOOKS 4

static __xdata uint8_t looks;
static __bit settled;
/* A station must be seen twice, since after a late tick the first look can still be at the frequency before. */
static __bit seen;

static void look_at(uint16_t divider) {
  looks = 0;
  seen = 0;
  tuning_go_to(divider < HIGHEST_DIVIDER ? divider : HIGHEST_DIVIDER);
  standard_forget();
  search_show(tuning_divider);
}

void sweep_start(void) {
  settled = 0;
  PROCESSOR_SET(VISION_IF_0, STM, 1);
  look_at(LOWEST_DIVIDER);
}

bool sweep_tick(void) {
  /* The tuner and the status need a whole field, which one tick does not promise. */
  settled = !settled;
  if (settled || tuning_follow_carrier()) return true;

  if (PROCESSOR_FLAG(STATUS_0, LOCK) && PROCESSOR_FLAG(STATUS_0, IFI)) {
    seen = !seen;
    if (seen) return true;
    search_store(tuning_divider);
    look_at(tuning_divider + STATION_STEP);
  } else if (PROCESSOR_FLAG(STATUS_0, LOCK) && ++looks < MOST_LOOKS) {
    standard_step();
  } else {
    look_at(tuning_divider + SWEEP_STEP);
  }
  return tuning_divider < HIGHEST_DIVIDER;
}

void sweep_stop(void) {
  PROCESSOR_SET(VISION_IF_0, STM, 0);
}
