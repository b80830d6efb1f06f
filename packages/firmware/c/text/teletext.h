/* Teletext as the viewer uses it. */
#ifndef TELETEXT_H
#define TELETEXT_H

#include <stdint.h>

/* Call once, before the menus use block 0. */
void teletext_init(void);

/* Call while teletext is closed, once a new channel has settled. It forgets the old one's pages. */
void teletext_new_channel(void);

/* The first shows page 100. The second shows page 888, and leaves the picture on until that comes. */
void teletext_open(void);
void teletext_open_subtitles(void);

/* Gives block 0 back; set the display up for something else next. */
void teletext_close(void);

/* While teletext is open, call the first with each key, and the second once a tick. */
void teletext_key(uint8_t key);
void teletext_tick(void);

#endif
