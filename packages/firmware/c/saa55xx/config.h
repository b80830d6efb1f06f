/* How the set is built around its SAA55xx. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

/* The nine parts have the same registers, but for the STANDBY bit, which this program does not use. */
#include <saa5565.h>

#define CRYSTAL_HZ 12000000L
#define TICK_HZ 50
#define WATCHDOG_RELOAD 0 /* 524 ms */

#define RC5_PIN P1_0
#define STANDBY_LED P0_5 /* Lit when low. */

#define KEYPAD_CHANNEL 1 /* ADC0 */
#define ADC_LEVEL(millivolts) ((millivolts) * 256L / 3300)

#define I2C_RATE 0 /* 100 kHz */
#define STORE_LAYOUT 0x5501
#define TUNER_IF_KHZ 38900
#define TUNER_SPACING_KHZ 8000

/* With the display map, 16 rows of this width fit block 0, and leave the extension packets in block 9 alone. */
#define OSD_COLUMNS 30

#endif
