/* An I2C master on the pins SCL and SDA, which calls a device until it answers. */
#include <stdbool.h>
#include <stdint.h>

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

static void call(uint8_t address) {
  for (;; stop()) {
    SDA = 1;
    SCL = 1;
    SDA = 0;
    SCL = 0;
    if (send(address)) return;
  }
}

static uint8_t receive(uint8_t address) {
  call(address | 1);
  uint8_t byte = shift(0xff);
  pulse(1);
  stop();
  return byte;
}
