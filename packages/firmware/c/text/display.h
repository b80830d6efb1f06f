/*
 * The display of the SAA55xx (data sheet, 19), set up for menus or for teletext. The two share memory: the menus of
 * drivers/osd.h fill block 0.
 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stdbool.h>
#include <stdint.h>

/* The colours of the menus: foregrounds first. */
enum {
  BLACK,
  RED,
  GREEN,
  YELLOW,
  GREY,
  AMBER,
  CYAN,
  WHITE,
  PANEL_BACKGROUND,
  TITLE_BACKGROUND,
  CHOSEN_BACKGROUND,
  NO_SIGNAL_BACKGROUND,
};

/* CC mode over the picture, with every row hidden. */
void display_for_osd(void);

/* TXT mode. TXT5 and TXT6 say what is seen. */
void display_for_teletext(void);

/* A black screen that stays when the display's clock stops. Either function above ends it. */
void display_off(void);

/* In CC mode, puts plain blue in place of the picture. */
void display_blue_screen(bool blue);

/* From 0 to 15. */
void display_brightness(uint8_t level);

/* Call once a tick. It flashes what should flash, and keeps the text centred when the line standard changes. */
void display_tick(void);

#endif
