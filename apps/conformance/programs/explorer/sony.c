/* Polls for Sony's 15-bit frames on P2.7. It starts in standby, and only then calls its sound chip, until that is ready. */
#include <8052.h>
#define SCL P1_2
#define SDA P1_5
#include "wires.h"

#define RECEIVER P2_7
#define RELAY P0_1

static uint16_t mark(void) {
  while (RECEIVER) continue;
  TH0 = TL0 = 0;
  while (!RECEIVER) continue;
  return TH0;
}

/* Gives a command only when two frames agree, and once for each press. */
static uint8_t next_command(void) {
  static uint16_t last;
  for (;;) {
    TF1 = TH1 = 0;
    if (mark() < 8) continue;
    bool paused = TF1;
    uint16_t frame = 0;
    for (uint8_t bit = 0; bit < 15; bit++) frame = frame >> 1 | (mark() > 3 ? 0x4000 : 0);
    static uint8_t alike;
    alike = frame == last && !paused ? alike + 1 : 0;
    last = frame;
    if (alike == 1 && frame >> 7 == 0x97) return frame & 0x7f;
  }
}

void main(void) {
  uint8_t volume = 10;
  TMOD = 0x11;
  TR0 = TR1 = 1;
  while (next_command() != 21) continue;
  RELAY = 0;
  while (!(receive(0x84) & 0x10)) continue;
  for (;;) {
    uint8_t command = next_command();
    if (command == 18) volume++;
    else if (command == 19) volume--;
    else continue;
    call(0x84);
    send(2);
    send(volume);
    stop();
  }
}
