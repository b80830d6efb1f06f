/* The V-chip's PIN as it is typed, and the set's answer. config.h gives PIN_MARK, the character that hides a digit. */
#ifndef PIN_H
#define PIN_H

#include <stdbool.h>
#include <stdint.h>

#define PIN_DIGITS 4

/* Forgets the digits and the answer. */
void pin_clear(void);

/* Adds them to the open row of the OSD: 14 columns at most, and 10 for pin_check. */
void pin_draw(void);

/* True when this digit ends the right PIN. */
bool pin_check(uint8_t digit, const uint8_t __idata *pin);

/* True when this digit ends a new PIN for the second time. It has then replaced the old one. */
bool pin_change(uint8_t digit, uint8_t __idata *pin);

#endif
