/* The TDA955x set's receiver is its TV processor. */
#include "set/receiver.h"

#include "processor.h"
#include "set/programmes.h"
#include "set/settings.h"
#include "standard.h"
#include "tuning.h"

/* Table 73, by source. */
static const uint8_t VIDEO_INPUTS[SOURCE_COUNT] = {0, 2, 3, 4};

#define FIELD(subaddress, field) {subaddress, subaddress##_##field}

/* The settings that go straight to a field of the processor. */
static const struct {
  uint8_t subaddress;
  uint8_t mask;
} FIELDS[SETTING_COUNT] = {
    [SETTING_BRIGHTNESS] = FIELD(BRIGHTNESS, A),
    [SETTING_CONTRAST] = FIELD(CONTRAST, A),
    [SETTING_COLOUR] = FIELD(SATURATION, A),
    [SETTING_HUE] = FIELD(HUE, A),
    [SETTING_SHARPNESS] = FIELD(PEAKING, A),
    [SETTING_BLACK_STRETCH] = FIELD(FEATURES_0, BKS),
    [SETTING_BLUE_STRETCH] = FIELD(FEATURES_0, BLS),
    [SETTING_SKIN_TONE] = FIELD(FEATURES_0, DSK),
    [SETTING_LEVELLING] = FIELD(SOUND_1, AVL),
    [SETTING_H_SHIFT] = FIELD(HORIZONTAL_SHIFT, A),
    [SETTING_V_SHIFT] = FIELD(VERTICAL_SHIFT, A),
    [SETTING_HEIGHT] = FIELD(VERTICAL_AMPLITUDE, A),
    [SETTING_SLOPE] = FIELD(VERTICAL_SLOPE, A),
    [SETTING_WIDTH] = FIELD(EW_WIDTH, A),
    [SETTING_PARABOLA] = FIELD(EW_PARABOLA, A),
    [SETTING_UPPER_CORNER] = FIELD(EW_UPPER_CORNER, A),
    [SETTING_LOWER_CORNER] = FIELD(EW_LOWER_CORNER, A),
    [SETTING_TRAPEZIUM] = FIELD(EW_TRAPEZIUM, A),
    [SETTING_PARALLELOGRAM] = FIELD(PARALLELOGRAM, A),
    [SETTING_BOW] = FIELD(BOW, A),
    [SETTING_ZOOM] = FIELD(VERTICAL_ZOOM, A),
    [SETTING_WHITE_R] = FIELD(WHITE_POINT_R, A),
    [SETTING_WHITE_G] = FIELD(WHITE_POINT_G, A),
    [SETTING_WHITE_B] = FIELD(WHITE_POINT_B, A),
    [SETTING_BLACK_R] = FIELD(BLACK_OFFSET_R, A),
    [SETTING_BLACK_G] = FIELD(BLACK_OFFSET_G, A),
};

static __bit settled;

/* Like the other geometry settings, this one is neutral in its middle. The register is neutral at 0EH (Table 50). */
static uint8_t s_correction(void) {
  uint8_t setting = settings[SETTING_S_CORRECTION];
  return setting <= 0x20 ? setting * 0x0eu / 0x20 : 0x0e + (setting - 0x20u) * (0x3f - 0x0e) / 0x1f;
}

void receiver_apply(bool silent) {
  for (uint8_t setting = 0; setting < SETTING_COUNT; setting++) {
    if (FIELDS[setting].mask) processor_set(FIELDS[setting].subaddress, FIELDS[setting].mask, settings[setting]);
  }
  PROCESSOR_SET(S_CORRECTION, A, s_correction());
  PROCESSOR_SET(VOLUME, A, silent ? 0 : settings[SETTING_VOLUME]);

  /* The volume's lowest step is not silence, so silence also mutes the demodulator and leaves the audio switch on it. */
  uint8_t source = settings[SETTING_SOURCE];
  silent |= settings[SETTING_VOLUME] == 0;
  PROCESSOR_SET(SOUND_0, SM1, silent);
  PROCESSOR_SET(SOUND_0, SM0, !silent);
  PROCESSOR_SET(SOUND_1, ADX2, !silent && source == SOURCE_AV1);
  PROCESSOR_SET(SOUND_1, ADX3, !silent && source > SOURCE_AV1);
  PROCESSOR_SET(AV_SWITCH_0, IN, VIDEO_INPUTS[source]);
  PROCESSOR_SET(CONTROL_0, IE2, source == SOURCE_AV1);
}

void receiver_tune(void) {
  tuning_go_to(programme_divider(settings[SETTING_CHANNEL]));
  standard_forget();
}

bool receiver_is_blank(void) {
  return settings[SETTING_BLUE_SCREEN] && !PROCESSOR_FLAG(STATUS_0, SL);
}

void receiver_tick(void) {
  /* The tuner and the status need a whole field, which one tick does not promise. */
  settled = !settled;
  if (!settled) return;
  tuning_keep_carrier();
  standard_step();
}
