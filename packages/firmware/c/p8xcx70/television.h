/* Watching: the banner in row 0, the captions below it, and the block that the V-chip puts in their place. */
#ifndef TELEVISION_H
#define TELEVISION_H

#include <stdint.h>

/* Takes the screen, and gives it up. The picture stays blocked while a menu has the screen. */
void television_open(void);
void television_close(void);

/* Tunes to the channel in the settings. */
void television_tune(void);

void television_key(uint8_t key);

/* Call once a tick, whoever has the screen. */
void television_tick(void);

#endif
