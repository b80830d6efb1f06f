/* The P8xCx70's display. Its memory should be written only between fields (data sheet, 11.5). */
#include "display.h"

#include "drivers.h"

#define MIXED_VIDEO 3

/* Lines from VSYNC, and characters from HSYNC. */
#define TOP 40
#define LEFT 20

enum { BACKGROUND, FOREGROUND };

void display_init(void) {
  IEN1 = 0; /* The BUSY and CC interrupts are enabled by a reset (Table 34). */
  watchdog_feed();
  osd_hide_all();
  CLUT[BACKGROUND] = 0x008;
  CLUT[FOREGROUND] = 0xfff;
  TVPR = TOP;
  THPR = LEFT;
  TAER = LEFT + OSD_COLUMNS;
  BR = BR_BRI;
  CONFR = CONFR_CC | CONFR_ADJ;
  SR = SR_H_V;
  BWC &= ~BWC_BUSY;
  DCR = MIXED_VIDEO;
}

void display_wait(void) {
  while (!(SR & SR_BUSY)) continue;
  while (SR & SR_BUSY) continue;
  watchdog_feed();
}

void display_show(const char *text) {
  display_wait();
  osd_open_row(0);
  osd_box(BACKGROUND);
  osd_colour = FOREGROUND;
  while (*text) osd_character(*text++);
  osd_character(' ');
  display_wait(); /* A whole row takes longer than the time between two fields' text. */
  osd_close_row();
}
