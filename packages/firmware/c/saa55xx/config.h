/* How the set is built around its SAA55xx. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

/* The nine parts have the same registers, but for the STANDBY bit, which this program does not use. */
#include <saa5565.h>

#include "set/chassis.h"

#define WATCHDOG_RELOAD 0 /* 524 ms */
#define STORE_LAYOUT 0x5501
#define PIN_MARK SHAPE_DISC

/* With captions, the internal RAM and the SAA5531's 256 auxiliary bytes are full. Every ten-page part has 256 more. */
#ifdef WITH_CAPTIONS
#define CACHE_MEMORY __xdata __at(0x100)
#endif

#endif
