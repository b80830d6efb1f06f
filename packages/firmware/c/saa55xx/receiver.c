/* The SAA55xx set's receiver is a tuner, an AV switch that follows data capture's, and circuits that the PWMs control. */
#include "set/receiver.h"

#include <config.h>

#include "set/programmes.h"
#include "set/settings.h"

void receiver_apply(bool silent) {
  PWM0 = PWM0_PW0E | (silent ? 0 : settings[SETTING_VOLUME]);
  PWM1 = PWM1_PW1E | settings[SETTING_BRIGHTNESS];
  PWM2 = PWM2_PW2E | settings[SETTING_CONTRAST];
  PWM3 = PWM3_PW3E | settings[SETTING_COLOUR];
  if (settings[SETTING_SOURCE] == SOURCE_AV) TXT8 |= TXT8_CVBS1;
  else TXT8 &= ~TXT8_CVBS1;
}

void receiver_tune(void) {
  tuner_set(programme_divider(settings[SETTING_CHANNEL]));
}

bool receiver_is_blank(void) {
  return !(TXT12 & TXT12_VIDEO_SIGNAL_QUALITY);
}
