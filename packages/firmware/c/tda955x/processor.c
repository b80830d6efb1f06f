#include "processor.h"

#include "drivers/i2c.h"
#include "drivers/tick.h"

#define ADDRESS 0x8a
#define FIRST WIDE_BLANKING
#define LAST FEATURES_1

#define DAC_MIDDLE 0x20
#define MIDDLE_TIMINGS 0x88
#define EVERY_SYSTEM 8u
enum { AGC_NORM = 1, NOMINAL_DRIVE = 7 };

/* The IF, and the field frequency without a signal. */
#ifdef FOR_AMERICA
#define IF_BITS 1 /* 45.75 MHz */
#define FIELD_BITS 0
#else
#define IF_BITS 2 /* 38.9 MHz */
#define FIELD_BITS (SYNC_1_FORF | SYNC_1_FORS)
#endif

/* How long the overvoltage must have been gone before the line drive is tried again. */
#define COOLING_TICKS TICKS(1000)

/* What no setting or search decides. Every other field starts at 0. */
static const uint8_t FIXED[LAST + 1] = {
    [WIDE_BLANKING] = MIDDLE_TIMINGS,
    [PEAK_WHITE] = PEAK_WHITE_SOC | PEAK_WHITE_A,
    [IF_OFFSET] = DAC_MIDDLE,
    [LUMINANCE_DELAY] = LUMINANCE_DELAY_YD3,
    [AGC_TAKE_OVER] = DAC_MIDDLE,
    [COLOUR_0] = EVERY_SYSTEM << COLOUR_0_CM_SHIFT | COLOUR_0_MAT,
    /* The line loop opens without identification, so that must look at the selected input and not at the tuner. */
    [SYNC_0] = SYNC_0_VIM,
    [SYNC_1] = FIELD_BITS,
    [DEFLECTION] = DEFLECTION_EVG,
    [VISION_IF_0] = IF_BITS << VISION_IF_0_IF_SHIFT,
    [VISION_IF_1] = AGC_NORM << VISION_IF_1_AGC_SHIFT,
    [SOUND_0] = SOUND_0_SM0,
    [CONTROL_0] = NOMINAL_DRIVE,
};

__xdata uint8_t processor_status[STATUS_2 + 1];

/* The subaddresses cannot be read back. */
static __xdata uint8_t shadow[LAST + 1];
static __xdata uint8_t cooling_ticks;

static void send(uint8_t subaddress, uint8_t last) {
  if (i2c_start(ADDRESS)) {
    i2c_write(subaddress);
    while (subaddress <= last) i2c_write(shadow[subaddress++]);
  }
  i2c_stop();
}

/* Reading clears POR and XPR. A processor that does not answer counts as one that has been reset. */
static void read_status(void) {
  processor_status[STATUS_0] = STATUS_0_POR;
  if (i2c_start(ADDRESS | I2C_READ)) {
    for (uint8_t byte = STATUS_0; byte <= STATUS_2; byte++) processor_status[byte] = i2c_read(byte == STATUS_2);
  }
  i2c_stop();
}

/* Note 1 of the characteristics: POR and XPR clear, every subaddress written, and then STB. */
static void start(void) {
  shadow[SYNC_0] &= ~SYNC_0_STB;
  shadow[CONTROL_0] |= CONTROL_0_RBL;
  send(FIRST, LAST);
  PROCESSOR_SET(SYNC_0, STB, 1);
}

void processor_init(void) {
  for (uint8_t subaddress = FIRST; subaddress <= LAST; subaddress++) shadow[subaddress] = FIXED[subaddress];
}

void processor_set(uint8_t subaddress, uint8_t mask, uint8_t value) {
  for (uint8_t rest = mask; !(rest & 1); rest >>= 1) value <<= 1;
  value |= shadow[subaddress] & ~mask;
  if (value == shadow[subaddress]) return;
  shadow[subaddress] = value;
  if (subaddress == SYNC_0 || shadow[SYNC_0] & SYNC_0_STB) send(subaddress, subaddress);
}

void processor_power(bool on) {
  cooling_ticks = 0;
  if (on) {
    read_status();
    processor_tick();
  } else {
    PROCESSOR_SET(SYNC_0, STB, 0);
  }
}

void processor_tick(void) {
  read_status();
  if (PROCESSOR_FLAG(STATUS_1, XPR)) cooling_ticks = COOLING_TICKS;
  else if (cooling_ticks) cooling_ticks--;
  STANDBY_LED = !cooling_ticks;

  /* After either fault the processor has gone into stand-by by itself. */
  if (cooling_ticks || PROCESSOR_FLAG(STATUS_0, POR)) shadow[SYNC_0] &= ~SYNC_0_STB;
  else if (!(shadow[SYNC_0] & SYNC_0_STB)) start();
  /* Note 62: the picture is blanked until the black current loop has settled. */
  else PROCESSOR_SET(CONTROL_0, RBL, PROCESSOR_FLAG(STATUS_1, BCF));
}
