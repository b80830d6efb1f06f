/* Prints a volume, which + and - at the terminal turn up and down. */
#include <stdint.h>

#include "drivers.h"

#define LOUDEST 63

uint8_t volume = 10;

static void show_volume(void) {
  static char text[] = "VOLUME 00\r\n";
  text[7] = '0' + volume / 10;
  text[8] = '0' + volume % 10;
  uart_print(text);
}

static void handle(char key) {
  if (key == '+' && volume < LOUDEST) volume++;
  if (key == '-' && volume > 0) volume--;
  show_volume();
}

void main(void) {
  uart_init();
  show_volume();
  for (;;) {
    char key = uart_get();
    if (key > ' ') handle(key);
  }
}
