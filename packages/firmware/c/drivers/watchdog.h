/* The watchdog (SAA55xx data sheet, 14). config.h gives WATCHDOG_RELOAD: it bites after 256 less that many counts. */
#ifndef WATCHDOG_H
#define WATCHDOG_H

#include <config.h>

/* Starts it, or starts its time again. Call it from the main loop, never from an interrupt. */
#define watchdog_feed() (PCON |= PCON_WLE, WDT = WATCHDOG_RELOAD)

/* On chips that have a key, this must come before Idle or Power-down. */
#define watchdog_stop() (WDTKEY = 0x55)

#endif
