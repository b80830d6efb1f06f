/* The menu, and the V-chip's menu behind its PIN. */
#ifndef MENU_H
#define MENU_H

#include <stdint.h>

void menu_open(void);
void menu_key(uint8_t key);

/* Draws a setting's name and value in the open row. */
void menu_draw_setting(uint8_t setting);

#endif
