/* The rows of the banner and the menus, drawn through drivers/osd.h, one in each field. */
#ifndef PANEL_H
#define PANEL_H

#include <stdint.h>

/* The captions' colours, which are in the CLUT twice: for foregrounds, and then for backgrounds. */
enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };

/* Waits until a row can be drawn, opens it, and starts a box of white text. */
void panel_open_row(uint8_t row, uint8_t background);

/* Ends a row with its box as wide as the screen. */
void panel_close_row(void);

/* Gives the next lot of drawing a field of its own. */
void panel_wait(void);

/* Draws a level as a bar and a number. */
void panel_level(uint8_t level);

#endif
