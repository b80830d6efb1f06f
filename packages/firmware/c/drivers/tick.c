#include "tick.h"

#include <stdint.h>

#define SIXTEEN_BIT_MODE 1

/* A tick is a whole number of TL0's rounds, so only TH0 is reloaded, and a late interrupt loses no time. */
#define ROUNDS ((CRYSTAL_HZ / 12 / TICK_HZ + 128) / 256)
#define RELOAD ((uint8_t)(256 - ROUNDS))

static volatile __bit tick_due;

void tick_init(void) {
  TMOD |= SIXTEEN_BIT_MODE << TMOD_T0_MODE_SHIFT;
  TH0 = RELOAD;
  TR0 = 1;
  ET0 = 1;
}

void tick_interrupt(void) __interrupt(T0_INTERRUPT) {
  TH0 = RELOAD;
  tick_due = 1;
}

void tick_wait(void) {
  /* The emulator skips over an instruction that jumps to itself. From C, SDCC would make a loop of two. */
  __asm__("jnb _tick_due, .");
  tick_due = 0;
}

void tick_sleep(void) {
  while (!tick_due) PCON |= PCON_IDL;
  tick_due = 0;
}
