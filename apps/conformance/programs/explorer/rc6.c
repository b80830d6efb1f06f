/* Samples RC-6 on P0.2 from a timer's interrupt, scans a matrix of keys, and tunes an American tuner. A jumper lets it start. */
#include <8052.h>
#define SCL P3_7
#define SDA P3_6
#include "wires.h"

#define RECEIVER P0_2
#define JUMPER P0_6
#define LAMP P2_0

enum { NONE = 0xff, ADDRESS = 0x27, UP = 0x4c, DOWN = 0x4d, LIGHT = 0xc8 };
#define SERVICE 0x0751

static volatile uint8_t key = NONE;

/* Comes four times in each unit of 444 us. The 16 data bits begin 20 units after the leader does. */
void sample(void) __interrupt(TF0_VECTOR) {
  static uint8_t time;
  static uint16_t frame;
  if (time == 0 && RECEIVER) return;
  if (++time == 20 && RECEIVER) time = 0;
  if (time >= 82 && (time & 7) == 2) frame = frame << 1 | !RECEIVER;
  if (time == 203 && frame >> 8 == ADDRESS) key = frame;
  if (time == 203 && frame == SERVICE) P2_1 = 0;
  if (time == 209) time = 0;
}

static uint8_t scan(void) {
  P1_0 = 0;
  uint8_t found = !P1_4 ? UP : !P1_5 ? DOWN : NONE;
  P1_0 = 1;
  P1_1 = 0;
  if (!P1_4) found = LIGHT;
  P1_1 = 1;
  return found;
}

static void tune(uint8_t channel) {
  uint16_t divider = (47125L + 4575) * 4 / 25 + 96 * channel;
  call(0xc4);
  send(divider >> 8);
  send(divider);
  stop();
}

void main(void) {
  uint8_t channel = 3, held = NONE;
  if (JUMPER) for (;;) continue;
  tune(channel);
  TMOD = 0x02;
  TH0 = 145;
  TR0 = ET0 = EA = 1;
  for (;;) {
    for (uint16_t wait = 300; wait; wait--) __asm__("nop");
    uint8_t down = scan(), pressed = down != held && down != NONE ? down : key;
    held = down;
    if (pressed != NONE) key = NONE;
    if (pressed == UP) tune(++channel);
    if (pressed == DOWN) tune(--channel);
    if (pressed == LIGHT) LAMP = !LAMP;
  }
}
