/* The 83C055's display, whose built-in font has capitals and digits (data sheet, 13). */
#include "display.h"

#include "drivers.h"

/* Values of OSORG.HS and OSORG.VS. */
#define LEFT 22
#define TOP 3

#define FIRST_LETTER 10

void display_init(void) {
  screen_init();
}

void display_wait(void) {
  screen_wait();
}

void display_show(const char *text) {
  screen_wait();
  screen_begin(LEFT, TOP);
  screen_row(DOUBLE_SIZE | SHADOWED);
  OSAT = WHITE;
  for (; *text; text++) {
    if (*text == ' ') OSDT = SPACE;
    else if (*text <= '9') OSDT = *text - '0';
    else OSDT = *text - 'A' + FIRST_LETTER;
  }
  screen_end();
}
