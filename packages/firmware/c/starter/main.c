/* Shows a volume, which the remote control turns up and down. */
#include <stdint.h>

#include "display.h"
#include "drivers.h"

#define LOUDEST 63

uint8_t volume = 10;

static void show_volume(void) {
  static char text[] = "VOLUME 00";
  text[7] = '0' + volume / 10;
  text[8] = '0' + volume % 10;
  display_show(text);
}

static void handle(uint8_t key) {
  if (key == KEY_VOLUME_UP && volume < LOUDEST) volume++;
  if (key == KEY_VOLUME_DOWN && volume > 0) volume--;
  show_volume();
}

void main(void) {
  rc5_init();
  display_init();
  EA = 1;
  show_volume();
  for (;;) {
    display_wait();
    uint8_t key = rc5_poll();
    if (key != KEY_NONE) handle(key & ~KEY_HELD);
  }
}
