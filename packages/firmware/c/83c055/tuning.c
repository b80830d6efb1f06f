#include "tuning.h"

#include <config.h>

#include "comparator.h"
#include "settings.h"

#define SEARCH_STEP (MEGAHERTZ / 2)
#define COARSE_STEP (MEGAHERTZ / 4)
#define FINE_STEP (MEGAHERTZ / 32)

/* The AFC voltage is 0 with no carrier. With one, it falls from 4.5 V to 0.5 V as the tuner passes upwards. */
#define AFC_ABOVE(millivolts) comparator_above(AFC_CHANNEL, ADC_LEVEL(millivolts))
#define NO_CARRIER INT8_MIN

enum { HOLDING, LEAVING, SEEKING, CENTRING };

uint16_t tuning_voltage;

static uint8_t stage;
static int8_t search_step;

/* TDACL takes bit 7, and then bits 0 to 6 in reverse order. It must be written first. */
static void tune(uint16_t voltage) {
  uint8_t low = 0;
  tuning_voltage = voltage % VOLTAGE_RANGE;
  for (uint8_t bits = 7, rest = voltage; bits; bits--, rest >>= 1) low = low << 1 | rest & 1;
  TDACL = low | voltage & TDACL_TD7;
  TDACH = TDACH_TDE | tuning_voltage >> 8;
}

/* The step that leads towards the carrier. */
static int8_t correction(void) {
  if (AFC_ABOVE(4200)) return COARSE_STEP;
  if (AFC_ABOVE(2650)) return FINE_STEP;
  if (AFC_ABOVE(2350)) return 0;
  if (AFC_ABOVE(800)) return -FINE_STEP;
  return AFC_ABOVE(150) ? -COARSE_STEP : NO_CARRIER;
}

void tuning_recall(void) {
  stage = HOLDING;
  tune(settings.voltages[settings.programme]);
}

void tuning_search(bool upwards) {
  stage = LEAVING;
  search_step = upwards ? SEARCH_STEP : -SEARCH_STEP;
}

bool tuning_is_searching(void) {
  return stage != HOLDING;
}

void tuning_tick(void) {
  int8_t step = correction();
  if (step == NO_CARRIER) {
    if (stage == HOLDING) return;
    stage = SEEKING;
  } else if (stage == SEEKING) {
    stage = CENTRING;
  }
  if (stage == LEAVING || stage == SEEKING) step = search_step;

  if (step) {
    tune(tuning_voltage + step);
  } else if (stage == CENTRING) {
    stage = HOLDING;
    settings.voltages[settings.programme] = tuning_voltage;
    settings_changed();
  }
}
