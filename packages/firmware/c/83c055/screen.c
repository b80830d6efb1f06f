#include "screen.h"

#define FULL_SURROUND 7
#define DISPLAY_MODE(number) ((number) << OSMOD_MODE_SHIFT | FULL_SURROUND)
#define HIDDEN DISPLAY_MODE(1)
#define OVER_VIDEO DISPLAY_MODE(2)
#define NO_VIDEO DISPLAY_MODE(3)

#define FIRST_LETTER 10

static volatile __bit field_begun;

void screen_init(void) {
  /* Every signal is active high in this set, and BF dims the backgrounds. */
  OSCON = OSCON_BFE;
  OSAD = 0;
  screen_end();
  OSMOD = HIDDEN;
  EVS = 1;
}

void screen_interrupt(void) __interrupt(VSYNC_INTERRUPT) {
  field_begun = 1;
}

void screen_wait(void) {
  field_begun = 0;
  /* The emulator skips over an instruction that jumps to itself. */
  __asm__("jnb _field_begun, .");
}

void screen_begin(uint8_t left, uint8_t top) {
  OSMOD = OVER_VIDEO;
  OSORG = left << OSORG_HS_SHIFT | top;
  OSAD = 0;
}

void screen_row(uint8_t kind) {
  OSAT = kind;
  OSDT = NEW_LINE;
}

void screen_text(__code const char *text) {
  for (char next; (next = *text); text++) {
    if (next == ' ') OSDT = SPACE;
    else if (next <= '9') OSDT = next - '0';
    else OSDT = next - 'A' + FIRST_LETTER;
  }
}

void screen_bar(uint8_t segments, uint8_t halves) {
  OSDT = GLYPH_BAR_START;
  while (segments--) {
    uint8_t fill = halves < 2 ? halves : 2;
    OSDT = GLYPH_BAR_EMPTY + fill;
    halves -= fill;
  }
  OSDT = GLYPH_BAR_END;
}

void screen_background(uint8_t colour) {
  OSAT = FILLED | colour;
  OSDT = BACKGROUND_SPACE;
}

void screen_end(void) {
  screen_row(OSAT_B_E);
}

void screen_black(void) {
  OSAD = 0;
  screen_background(BLACK);
  screen_end();
  /* The background colour outlives the field, so let the beam read the new one first. */
  OSMOD = HIDDEN;
  screen_wait();
  OSMOD = NO_VIDEO;
}
