/* The settings on the screen. */
#ifndef MENU_H
#define MENU_H

#include <stdint.h>

/* Draws a setting's name, and its bar or its choice, right across a row. */
void menu_draw_setting(uint8_t row, uint8_t setting, uint8_t background);

/* Call with the display set up for the OSD, and its rows hidden. */
void menu_open(void);

void menu_key(uint8_t key);

#endif
