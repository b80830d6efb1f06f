/* What the SAA55xx set and the TDA955x set have in common. Each one's config.h includes this. */
#ifndef CHASSIS_H
#define CHASSIS_H

#define CRYSTAL_HZ 12000000L
#define TICK_HZ 50

#define RC5_PIN P1_0
#define STANDBY_LED P0_5 /* Lit when low. */

#define KEYPAD_CHANNEL 1 /* ADC0 */
#define ADC_LEVEL(millivolts) ((millivolts) * 256L / 3300)

#define I2C_RATE 0 /* 100 kHz */

#ifdef FOR_AMERICA
#define TUNER_IF_KHZ 45750
#define TUNER_SPACING_KHZ 6000
#else
#define TUNER_IF_KHZ 38900
#define TUNER_SPACING_KHZ 8000
#endif

/* With the display map, 16 rows of this width fit block 0, and leave the extension packets in block 9 alone. */
#define OSD_COLUMNS 30

#endif
