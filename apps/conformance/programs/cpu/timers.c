/* Runs each timer in each mode for several lengths of time, with no interrupts, and stores what it then holds. */
#include <8052.h>
#include <stdint.h>

__xdata __at(0) uint8_t results[3 * 4 * 10];
static uint8_t stored;

void done(void) __naked { __asm__("sjmp ."); }

static void wait(uint16_t turns) {
  while (turns--) __asm__("nop");
}

static void store(uint8_t value) { results[stored++] = value; }

void main(void) {
  static const uint16_t lengths[] = {0, 7, 300, 9000};
  uint8_t mode, length;
  for (mode = 0; mode < 3; mode++) {
    for (length = 0; length < 4; length++) {
      TMOD = mode * 0x11;
      TL0 = 0x11, TH0 = 0xe0, TL1 = 0x05, TH1 = 0xfb;
      TL2 = 0x80, TH2 = 0xff, RCAP2L = 0x33, RCAP2H = 0xf0;
      T2CON = mode ? 0x00 : 0x01;
      /* Instructions of one cycle: s51 makes the write of a longer one too early. */
      TR0 = 1, TR1 = 1, TR2 = 1;
      wait(lengths[length]);
      TR2 = 0, TR1 = 0, TR0 = 0;
      /* In mode 0, the upper three bits of TL are undefined. */
      store(mode ? TL0 : TL0 & 0x1f), store(TH0), store(mode ? TL1 : TL1 & 0x1f), store(TH1), store(TCON);
      store(TL2), store(TH2), store(RCAP2L), store(RCAP2H), store(T2CON);
      TCON = T2CON = 0;
    }
  }
  done();
}
