/* How the set is built around its P8xCx70. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

/* The five parts have the same registers. */
#include <p83c770.h>

#define CRYSTAL_HZ 12000000L
#define TICK_HZ 60 /* A tick is a field. */
#define WATCHDOG_RELOAD 0 /* 524 ms */

#define RC5_PIN P3_0
#define STANDBY_LED P2_0 /* Lit when low. */

/* The keypad is on AFT0, and the tuner's AFC on AFT1. A level is (AFTL + 1) / 16 of 5 V. */
#define KEYPAD_CHANNEL 0
#define AFC_CHANNEL 1
#define ADC_LEVEL(millivolts) (((millivolts) * 16L + 2500) / 5000 - 1)

#define S1CON_ENSI S1CON_ENS1
#define I2C_RATE (S1CON_CR2 | S1CON_CR1 | S1CON_CR0) /* 100 kHz */
#define STORE_LAYOUT 0x7001
#define TUNER_IF_KHZ 45750
#define TUNER_SPACING_KHZ 6000

/* The captions' width, so that menus and captions have the same places in display memory. */
#define OSD_COLUMNS 34
#define BULLET 0x0d
#define PIN_MARK BULLET

#endif
