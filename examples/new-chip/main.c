/* Shows the letters of line 21 on the on-screen display. A whole interpreter is in @tv/firmware. */
#include "chip.h"

#define SPACE 0x3c
#define NEW_LINE 0x3d
#define WHITE_ON_BACKGROUND (OSAT_B_E | 7)
#define RUNNING_HIDDEN (1 << OSMOD_MODE_SHIFT)
#define TEXT_OVER_VIDEO (2 << OSMOD_MODE_SHIFT)

static unsigned char length;

/* The character EPROM has the digits from code 0, then the capitals. */
static unsigned char code_of(char character) {
  if (character >= '0' && character <= '9') return character - '0';
  if (character >= 'A' && character <= 'Z') return character - 'A' + 10;
  return SPACE;
}

static void end_display(void) {
  OSAD = length;
  OSAT = OSAT_B_E;
  OSDT = NEW_LINE;
}

static void append(char character) {
  if (character < ' ' || length == 24) return;
  OSAD = length++;
  OSAT = WHITE_ON_BACKGROUND;
  OSDT = code_of(character);
  end_display();
}

void caption_interrupt(void) __interrupt(CC_INTERRUPT) {
  char first = CCDAT1 & 0x7f;
  if (first < ' ') return; /* A control code, or no data. */
  append(first);
  append(CCDAT2 & 0x7f);
}

void main(void) {
  end_display();
  OSORG = 12 << OSORG_HS_SHIFT | 7;
  OSMOD = RUNNING_HIDDEN;
  while (!IV) continue;
  OSMOD = TEXT_OVER_VIDEO;
  ECC = 1;
  EA = 1;
  for (;;) continue;
}
