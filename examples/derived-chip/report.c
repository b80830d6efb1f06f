/* This is linked into ROM bank 4, the last 32 KB of the 192. */
#include "chip.h"

extern volatile __bit sending;

static void send(const char *text) {
  for (; *text; text++) {
    sending = 1;
    SBUF = *text;
    while (sending) continue;
  }
}

void report(const char *text) __banked {
  send("From bank 4: ");
  send(text);
  send("\n");
}
