/* An RC-5 receiver on INT1, timed by timer 1. config.h gives CRYSTAL_HZ, and RC5_PIN, which is low during carrier. */
#ifndef RC5_H
#define RC5_H

#include <config.h>
#include <stdint.h>

void rc5_init(void);

/* Call once a tick. Gives the television command that has come since, with KEY_HELD if it is a repeat, or KEY_NONE. */
uint8_t rc5_poll(void);

/* SDCC makes the vectors only if the file that has main() sees these. */
void rc5_edge_interrupt(void) __interrupt(INT1_INTERRUPT);
void rc5_silence_interrupt(void) __interrupt(T1_INTERRUPT);

#endif
