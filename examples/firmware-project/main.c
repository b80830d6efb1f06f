/* Shows the digits that are keyed on the remote control. */
#include <config.h>
#include <rc5.h>

#define TEXT_EVERYWHERE (TXT5_BKGND_OUT | TXT5_BKGND_IN | TXT5_TEXT_OUT | TXT5_TEXT_IN)

static void show_text(void) {
  TEXT_POSITION_VERTICAL = 41;
  TEXT_AREA_START = 16;
  RGB_BRIGHTNESS = 15;
  CONFIGURATION = 2 << CONFIGURATION_VDEL_SHIFT;
  TXT5 = TEXT_EVERYWHERE;
}

static void print(unsigned char row, const char *text) {
  TXT9 = row;
  TXT10 = 0;
  while (*text) TXT11 = *text++;
}

static void wait_for_field(void) {
  unsigned char field = STATUS & STATUS_FIELD;
  while ((STATUS & STATUS_FIELD) == field) continue;
}

void main(void) {
  while (PAGE_CLEARING) continue;
  show_text();
  print(1, "You keyed: ");
  rc5_init();
  EA = 1;
  for (;;) {
    unsigned char key = rc5_poll();
    if (key <= 9) TXT11 = '0' + key;
    wait_for_field();
  }
}
