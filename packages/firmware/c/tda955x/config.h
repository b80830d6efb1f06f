/* How the set is built around its TDA955x. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

/* The sixteen versions have the same registers. */
#include <tda9565.h>

#include "set/chassis.h"

#define WATCHDOG_RELOAD 248 /* 524 ms */
#define STORE_LAYOUT 0x9551
#define CACHE_MEMORY __xdata

#define WITH_CAPTIONS
#define WITH_PROCESSOR

#endif
