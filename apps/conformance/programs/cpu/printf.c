/* printf and floating point under three interrupts: the UART's sends the text, and two timers' count down. */
#include <8052.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

static __xdata volatile char queue[16];
static volatile uint8_t head, tail, slow_ticks, fast_ticks;
static volatile __bit sending;
static volatile uint32_t product = 1;

void done(void) __naked { __asm__("sjmp ."); }

void timer0(void) __interrupt(TF0_VECTOR) {
  if (++slow_ticks == 20) ET0 = 0;
  product = (product << 1) + slow_ticks;
}

void timer2(void) __interrupt(5) __using(1) {
  TF2 = 0;
  if (++fast_ticks == 200) TR2 = 0;
}

void serial(void) __interrupt(SI0_VECTOR) {
  TI = 0;
  sending = head != tail;
  if (sending) SBUF = queue[tail++ % sizeof queue];
}

int putchar(int character) {
  while ((uint8_t)(head - tail) == sizeof queue) {}
  queue[head % sizeof queue] = character;
  ES = 0;
  head++;
  if (!sending) sending = TI = 1;
  ES = 1;
  return character;
}

void main(void) {
  uint8_t step;
  SCON = 0x40;
  TMOD = 0x20;
  TH1 = TL1 = 0xfd;
  RCAP2H = TH2 = 0xfe;
  PT2 = TR0 = TR1 = TR2 = 1;
  ET0 = ET2 = EA = 1;
  for (step = 1; step <= 8; step++) {
    float x = step * 0.75f;
    printf("%u: %s %ld %04x ", step, step & 1 ? "odd" : "even", (long)(expf(x) * -1000), step * 4099);
    printf_fast_f("%f %f\n", sqrtf(x), sinf(x));
  }
  while (ET0 || TR2) {}
  printf("%u and %u ticks, product %lu\n", slow_ticks, fast_ticks, product);
  while (sending) {}
  done();
}
