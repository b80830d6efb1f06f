/*
 * Clears pages of what noise has left in them. Noise sends rows to the wrong page, and a broadcast that leaves its blank
 * rows out, and does not set the erase bit, never writes over them. A new request clears the page, but makes it blink
 * and stops the clock until it comes. So a page is asked for again only when it has changed with no erase bit, and has
 * then come the same twice.
 */
#ifndef REFRESH_H
#define REFRESH_H

#include <stdbool.h>

/* Call once a tick, in any mode. Block 0 is left alone unless teletext is open. */
void refresh_tick(bool teletext_is_open);

#endif
