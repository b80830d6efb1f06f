#include "uart.h"

#define AUTO_RELOAD_MODE 2

/* With SMOD set, a bit lasts 16 overflows of the timer. */
#define CYCLES_PER_OVERFLOW ((CRYSTAL_HZ / 12 / 8 / UART_BAUD + 1) / 2)

void uart_init(void) {
  TMOD |= AUTO_RELOAD_MODE << TMOD_T1_MODE_SHIFT;
  TH1 = TL1 = (unsigned char)(256 - CYCLES_PER_OVERFLOW);
  TR1 = 1;
  PCON |= PCON_SMOD;
  SM1 = 1;
  REN = 1;
}

char uart_get(void) {
  while (!RI) continue;
  RI = 0;
  return SBUF;
}

void uart_put(char character) {
  SBUF = character;
  while (!TI) continue;
  TI = 0;
}

void uart_print(const char *text) {
  while (*text) uart_put(*text++);
}
