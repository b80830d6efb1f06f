/*
 * A frame is 14 bits of two halves each. A 1 is silence and then carrier, so the pin falls in the middle of every 1,
 * and in the middle of no 0. Falling edges are therefore enough, whether or not the chip interrupts on rising ones:
 * each comes two, three or four half bits after the last, and one that lands in the middle of a bit sets that bit.
 */
#include "rc5.h"

#include "keys.h"
#include "tick.h"

#define SIXTEEN_BIT_MODE 1

#define START_BIT 0x2000
#define FIELD_BIT 0x1000 /* The inverse of bit 6 of the command. */
#define SYSTEM_BITS 0x07c0
#define COMMAND_BITS 0x003f
#define COMMAND_BIT_6 0x40
#define TELEVISION_SYSTEM 0

/* Counted in half bits from the start of a frame: the middle of its first bit, and of its last two. */
#define FIRST_MIDDLE 1
#define LAST_BUT_ONE_MIDDLE 25
#define LAST_MIDDLE 27
#define SPOILT 0x80

/* The timer runs from each edge, and overflows when the next is overdue. A half bit is 32 periods of 36 kHz. */
#define QUARTER_BITS(count) (CRYSTAL_HZ / 12 * 16 * (count) / 36000)
#define TIMER_START (0x10000 - QUARTER_BITS(9))
#define TIMER_AFTER(quarters) ((uint16_t)(TIMER_START + QUARTER_BITS(quarters)))

/* A held key sends its frame every 114 ms. This outlasts one lost frame. */
#define HELD_TICKS TICKS(260)

static uint8_t position;
static uint16_t frame;
static volatile uint16_t finished_frame;
static volatile __bit frame_ready;

static uint16_t last_frame;
static uint8_t held_ticks;

void rc5_init(void) {
  TMOD |= SIXTEEN_BIT_MODE << TMOD_T1_MODE_SHIFT;
  IT1 = 1;
  ET1 = 1;
  EX1 = 1;
}

void rc5_edge_interrupt(void) __interrupt(INT1_INTERRUPT) {
  if (RC5_PIN) return;

  /* The timer is started again at once, so that the time this routine takes is not missing from the next gap. */
  __bit in_frame = TR1;
  TR1 = 0;
  uint16_t timer = (uint16_t)TH1 << 8 | TL1;
  TH1 = TIMER_START >> 8;
  TL1 = TIMER_START & 0xff;
  TR1 = 1;

  if (!in_frame) {
    position = FIRST_MIDDLE;
    frame = START_BIT;
    return;
  }
  if (timer < TIMER_AFTER(3) || position >= LAST_MIDDLE) position = SPOILT;
  else if (timer < TIMER_AFTER(5)) position += 2;
  else if (timer < TIMER_AFTER(7)) position += 3;
  else position += 4;
  if (position & 1) frame |= START_BIT >> (position >> 1);
}

void rc5_silence_interrupt(void) __interrupt(T1_INTERRUPT) {
  TR1 = 0;
  if (position < LAST_BUT_ONE_MIDDLE || position > LAST_MIDDLE || frame_ready) return;
  finished_frame = frame;
  frame_ready = 1;
}

uint8_t rc5_poll(void) {
  if (held_ticks) held_ticks--;
  if (!frame_ready) return KEY_NONE;
  uint16_t received = finished_frame;
  frame_ready = 0;
  if ((received & SYSTEM_BITS) != TELEVISION_SYSTEM) return KEY_NONE;

  uint8_t key = received & COMMAND_BITS;
  if (!(received & FIELD_BIT)) key |= COMMAND_BIT_6;
  /* A new press of the same key differs in its toggle bit. */
  if (held_ticks && received == last_frame) key |= KEY_HELD;
  last_frame = received;
  held_ticks = HELD_TICKS;
  return key;
}
