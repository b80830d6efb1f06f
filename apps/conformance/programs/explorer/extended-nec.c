/* Takes extended NEC on INT1, and keeps a level in a 24C64. Its service code is checked against the last four keys. */
#include <8052.h>
#define SCL P2_3
#define SDA P2_2
#include "wires.h"

#define POWER_GOOD_LOW P1_4
#define SERVICE_LAMP P0_7
#define MUTE P0_0

static volatile bool ready;
static uint8_t bytes[4], history[4];

void receiver(void) __interrupt(IE1_VECTOR) {
  static uint8_t count;
  uint8_t time = TF0 ? 0xff : TH0;
  TH0 = TL0 = TF0 = 0;
  if (time > 48) count = 0;
  else if (count < 32) {
    bytes[count / 8] = bytes[count / 8] >> 1 | (time > 6) << 7;
    ready = ++count == 32;
  }
}

static void seek(void) {
  call(0xa6);
  send(0x1a);
  send(0x34);
}

static void step(int8_t by) {
  seek();
  uint8_t level = receive(0xa6) + by;
  seek();
  send(level);
  stop();
}

void main(void) {
  while (POWER_GOOD_LOW) continue;
  seek();
  receive(0xa6);
  TMOD = 0x01;
  TR0 = IT1 = EX1 = EA = 1;
  for (;;) {
    while (!ready) continue;
    ready = false;
    if (bytes[0] != 0x86 || bytes[1] != 0x6b || bytes[2] != (uint8_t)~bytes[3]) continue;
    for (uint8_t index = 3; index; index--) history[index] = history[index - 1];
    history[0] = bytes[2];
    if (history[0] == 0x1b) step(1);
    if (history[0] == 0x1f) step(-1);
    if (history[0] == 0x10) MUTE = !MUTE;
    if (history[0] == 0x10 && history[1] == 0x1f && history[2] == 0x1f && history[3] == 0x1b) SERVICE_LAMP = 0;
  }
}
