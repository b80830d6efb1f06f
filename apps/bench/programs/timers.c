/* Two timer interrupts at 1 kHz each, under the workload that WORKLOAD names. */
#include <8051.h>

#define main workload
#include WORKLOAD
#undef main

#define RELOAD (0x10000 - 1000)

static volatile uint16_t ticks[2];

void timer0(void) __interrupt(1) {
  TH0 = RELOAD >> 8;
  TL0 = RELOAD & 0xff;
  ticks[0]++;
}

void timer1(void) __interrupt(3) {
  TH1 = RELOAD >> 8;
  TL1 = RELOAD & 0xff;
  ticks[1]++;
}

void main(void) {
  TMOD = 0x11;
  TH0 = TH1 = RELOAD >> 8;
  TR0 = TR1 = ET0 = ET1 = EA = 1;
  workload();
}
