/* The memories of the CC mode display, which are alike on the SAA55xx, the TDA955x and the P8xCx70. */
#ifndef CC_MEMORY_H
#define CC_MEMORY_H

#include <stdint.h>

/* Words of 12 bits. The first 16 are the display map, which says where each row starts. */
#define DISPLAY_MEMORY ((volatile uint16_t __xdata *)0x8000)
#define MAP_ROW_ENABLED 0x800

/* Each colour has four bits of red, of green and of blue. */
#define CLUT ((volatile uint16_t __xdata *)0x8700)
#define CLUT_ENTRIES 16

#endif
