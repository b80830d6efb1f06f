/* The AFT comparator (P8xCx70 data sheet, 16). It also gives the keypad its adc.h. */
#ifndef AFT_H
#define AFT_H

#include <stdbool.h>

void aft_init(void);

/* Whether the IF stage has a carrier; without one its AFC output is at 0 V. */
bool aft_has_carrier(void);

#endif
