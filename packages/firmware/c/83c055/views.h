/* What the set puts on the screen. Each view fits the 128 locations of the display RAM. */
#ifndef VIEWS_H
#define VIEWS_H

#include "settings.h"

/* The lines of the menu are the levels from BRIGHTNESS on, and then this. */
#define SEARCH_LINE LEVELS

/* Parts of the status view. */
enum { SHOW_PROGRAMME = 1, SHOW_GREETING = 2, SHOW_LEVEL = 4 };

/* The sign for a muted set is there whatever the parts. */
void view_status(uint8_t parts, uint8_t level);

void view_menu(uint8_t chosen_line);

#endif
