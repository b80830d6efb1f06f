/* The program's heartbeat, from timer 0. config.h gives CRYSTAL_HZ and TICK_HZ. */
#ifndef TICK_H
#define TICK_H

#include <config.h>

/* The ticks in a time that is known when compiling. */
#define TICKS(milliseconds) ((milliseconds) * 1L * TICK_HZ / 1000)

void tick_init(void);

/* Waits for the next tick with the whole chip running. */
void tick_wait(void);

/* Waits for it in Idle mode, which on the SAA55xx stops data capture and the display too (data sheet, 10.1). */
void tick_sleep(void);

/* SDCC makes the vector only if the file that has main() sees this. */
void tick_interrupt(void) __interrupt(T0_INTERRUPT);

#endif
