/* How the set is built around its 83C055. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

#include <83c055.h>

#define CRYSTAL_HZ 12000000L
#define TICK_HZ 60 /* The tick is VSYNC. */

#define RC5_PIN P3_1
#define SCL_PIN P3_5
#define SDA_PIN P3_6
#define STANDBY_LED P2_0 /* Lit when low. */

#define KEYPAD_CHANNEL 1 /* ADI0 */
#define AFC_CHANNEL 2    /* ADI1 */

/* The nearest of the comparator's 16 levels, which lie 312 mV apart from 156 mV up. */
#define ADC_LEVEL(millivolts) ((millivolts) * 16L / 5000)

#define STORE_LAYOUT 0x0551

#endif
