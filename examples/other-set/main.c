/* Firmware for other.set.json: an NEC remote control, two keys, and an I2C bus that it works by hand. */
#include <stdbool.h>
#include <stdint.h>

#include "saa5565.h"

#define SCL P0_0
#define SDA P0_1
#define LOUDER_KEY P0_3
#define QUIETER_KEY P0_4
#define SUPPLY_NOT_READY P0_5

enum { EEPROM = 0xa4, TUNER = 0xc6, SOUND = 0x80 };
enum { ADDRESS = 0x04, LOUDER = 0x02, QUIETER = 0x03, NO_KEY = 0xff };
enum { USUAL_VOLUME = 20, MOST_VOLUME = 63 };

/* 471.25 MHz and the IF, in steps of 62.5 kHz. */
#define DIVIDER ((471250 + 38000) * 2 / 125)

static volatile uint8_t key = NO_KEY;

/* NEC's bits lie in the times between falling edges, here in units of 256 us. */
void receiver(void) __interrupt(INT0_INTERRUPT) {
  static uint8_t bytes[4], count;
  uint8_t time = TF0 ? 0xff : TH0;
  TH0 = TL0 = TF0 = 0;
  if (time > 48) count = 0; /* The lead, or a pause. */
  else if (time > 40) count = 32; /* A held key's repeat. */
  else if (count < 32) {
    bytes[count / 8] = bytes[count / 8] >> 1 | (time > 6) << 7;
    count++;
  }
  if (count == 32 && bytes[0] == ADDRESS) key = bytes[2];
}

static bool pulse(bool level) {
  SDA = level;
  SCL = 1;
  level = SDA;
  SCL = 0;
  return level;
}

static uint8_t shift(uint8_t byte) {
  for (uint8_t bits = 8; bits; bits--) byte = byte << 1 | pulse(byte & 0x80);
  return byte;
}

static bool send(uint8_t byte) {
  shift(byte);
  return !pulse(1);
}

static void stop(void) {
  SDA = 0;
  SCL = 1;
  SDA = 1;
}

/* Calls a device until it answers, as an EEPROM does not while it writes. */
static void call(uint8_t address) {
  for (;;) {
    SDA = 1;
    SCL = 1;
    SDA = 0;
    SCL = 0;
    if (send(address)) return;
    stop();
  }
}

static void begin(uint8_t address, uint8_t first, uint8_t second) {
  call(address);
  send(first);
  send(second);
}

static uint8_t stored_volume(void) {
  begin(EEPROM, 0x08, 0x00);
  call(EEPROM | 1);
  uint8_t volume = shift(0xff);
  pulse(1);
  stop();
  return volume > MOST_VOLUME ? USUAL_VOLUME : volume;
}

static void start_display(void) {
  while (PAGE_CLEARING) continue;
  TEXT_POSITION_VERTICAL = 41;
  TEXT_AREA_START = 0x90;
  TEXT_AREA_END = 56;
  RGB_BRIGHTNESS = 15;
  CONFIGURATION = 2 << CONFIGURATION_VDEL_SHIFT;
  TXT5 = TXT5_TEXT_OUT | TXT5_PICTURE_ON_OUT;
}

static void set_volume(uint8_t volume) {
  begin(SOUND, 0x00, volume);
  stop();
  begin(EEPROM, 0x08, 0x00);
  send(volume);
  stop();
  TXT9 = 21;
  TXT10 = 15;
  for (const char *text = "VOLUME "; *text; text++) TXT11 = *text;
  TXT11 = '0' + volume / 10;
  TXT11 = '0' + volume % 10;
}

static uint8_t next_key(void) {
  while (key == NO_KEY && LOUDER_KEY && QUIETER_KEY) continue;
  uint8_t pressed = !LOUDER_KEY ? LOUDER : !QUIETER_KEY ? QUIETER : key;
  while (!LOUDER_KEY || !QUIETER_KEY) continue;
  key = NO_KEY;
  return pressed;
}

void main(void) {
  while (SUPPLY_NOT_READY) continue;
  start_display();
  begin(TUNER, DIVIDER >> 8, DIVIDER & 0xff);
  stop();
  uint8_t volume = stored_volume();

  TMOD = 0x01;
  TR0 = IT0 = EX0 = EA = 1;
  for (;;) {
    set_volume(volume);
    uint8_t pressed = next_key();
    if (pressed == LOUDER && volume < MOST_VOLUME) volume++;
    if (pressed == QUIETER && volume > 0) volume--;
  }
}
