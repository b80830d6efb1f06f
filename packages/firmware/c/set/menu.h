/* The settings on the screen. */
#ifndef MENU_H
#define MENU_H

#include <stdbool.h>
#include <stdint.h>

/* A title, a run of settings, and the pages on each side. */
typedef struct {
  const char __code *title;
  uint8_t first;
  uint8_t last;
  uint8_t previous;
  uint8_t next;
} MenuPage;

/* The board gives these. The menu key opens page 0. */
extern const MenuPage MENU_PAGE_INFO[];

/* A row of a panel, right across the screen, is drawn between these two. */
void menu_open_row(uint8_t row, uint8_t background);
void menu_close_row(void);

/* Draws a setting's name, and its bar or its choice, right across a row. */
void menu_draw_setting(uint8_t row, uint8_t setting, uint8_t background);

/* Call with the display set up for the OSD. With several pages, the title is an item too, which turns them. */
void menu_open(uint8_t first_page);

/* Whether a key sets off the chosen item, and that is the search. */
bool menu_starts_search(uint8_t key);

void menu_key(uint8_t key);

#endif
