/* The front panel: six keys on a resistor ladder, read through adc.h. */
#ifndef KEYPAD_H
#define KEYPAD_H

#include <stdint.h>

/* Call once a tick. Gives a key that has gone down, or one that has stayed down with KEY_HELD, or KEY_NONE. */
uint8_t keypad_poll(void);

#endif
