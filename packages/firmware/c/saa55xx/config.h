/* How the set is built around its SAA55xx. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

/* The nine parts have the same registers, but for the STANDBY bit, which this program does not use. */
#include <saa5565.h>

#include "set/chassis.h"

#define WATCHDOG_RELOAD 0 /* 524 ms */
#define STORE_LAYOUT 0x5501

#endif
