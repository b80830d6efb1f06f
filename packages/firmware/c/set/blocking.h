/* The V-chip while watching: whether the programme is blocked, and the PIN that opens it. */
#ifndef BLOCKING_H
#define BLOCKING_H

#include <stdbool.h>
#include <stdint.h>

#ifdef WITH_VCHIP

/* Call once a tick. True when television.h's `blocked`, or the rating that it is for, has changed. */
bool blocking_judge(void);

/* Makes the programme need the PIN again. Call it at power-on too. */
void blocking_lock(void);

/* Puts the rating and the request for the PIN on the OSD, or takes them off. */
void blocking_draw(void);

void blocking_type(uint8_t digit);

#else

#define blocking_judge()
#define blocking_lock()
#define blocking_draw()

#endif
#endif
