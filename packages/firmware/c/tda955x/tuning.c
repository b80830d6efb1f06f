#include "tuning.h"

#include "processor.h"

/* AFC does not pull the tuner further than this from where it was put. */
#define AFC_REACH TUNER_STEPS(2000)

__xdata uint16_t tuning_divider;

/* The looks without a lock after which another frequency is tried. */
#define PATIENCE 5

/* How far AFC has pulled the tuner, and the other place where the carrier may be. */
static __xdata int8_t pulled, pulled_before;
static __xdata uint8_t unlocked_looks;

void tuning_go_to(uint16_t divider) {
  pulled = pulled_before = unlocked_looks = 0;
  tuner_set(tuning_divider = divider);
}

bool tuning_follow_carrier(void) {
  if (!PROCESSOR_FLAG(STATUS_0, LOCK) || PROCESSOR_FLAG(STATUS_2, AFA)) return false;
  int8_t step = PROCESSOR_FLAG(STATUS_2, AFB) ? -1 : 1;
  if (pulled == step * (int8_t)AFC_REACH) return false;
  pulled += step;
  tuner_set(tuning_divider += step);
  return true;
}

void tuning_keep_carrier(void) {
  if (PROCESSOR_FLAG(STATUS_0, LOCK)) {
    pulled_before = unlocked_looks = 0;
    tuning_follow_carrier();
  } else if (++unlocked_looks == PATIENCE) {
    int8_t next = pulled_before;
    unlocked_looks = 0;
    pulled_before = pulled;
    if (next != pulled) tuner_set(tuning_divider += next - pulled);
    pulled = next;
  }
}
