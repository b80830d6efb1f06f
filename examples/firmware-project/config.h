/* What the drivers of @tv/firmware need to know about the set. */
#include "chip.h"

#define CRYSTAL_HZ 12000000L
#define TICK_HZ 50
#define RC5_PIN P1_0
