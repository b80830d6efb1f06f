/* What a television's firmware does between its sums: it waits for flags, scans keys, and clocks bits out by hand. */
#include <8051.h>
#include <stdint.h>

#define SCL P1_6
#define SDA P1_7
#define TURNS 2000

__data __at(0x70) volatile uint32_t checksum;

void done(void) {
  for (;;) {}
}

/* Gives the acknowledge bit. */
static uint8_t send(uint8_t byte) {
  uint8_t bits = 9, level;
  do {
    SDA = byte & 0x80;
    byte = byte << 1 | 1;
    SCL = 1;
    while (!SCL) {}
    level = SDA;
    SCL = 0;
  } while (--bits);
  return level;
}

/* Waits for timer 0 to count so many times 256 cycles, with an eye on two keys. */
static void pause(uint8_t length) {
  TH0 = -length;
  TF0 = 0;
  while (!TF0) {
    if (!P3_2 || (P2 & 3) != 3) checksum++;
  }
}

void main(void) {
  checksum = 0;
  TMOD = 0x21;
  TH1 = -3;
  SCON = 0x40;
  TR0 = TR1 = 1;
  for (uint16_t turn = 0; turn < TURNS; turn++) {
    checksum += send(0xa0) + send(turn) + turn;
    SBUF = turn | 0x40;
    while (!TI) {}
    TI = 0;
    pause(16);
  }
  done();
}
