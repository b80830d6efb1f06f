/* An I2C master, a byte at a time. sio1.c has it for chips with the SIO1 controller. */
#ifndef I2C_H
#define I2C_H

#include <stdbool.h>
#include <stdint.h>

/* Add this to an address to read from the device. */
#define I2C_READ 1

void i2c_init(void);

/* Sends a START, or a repeated one, and an address. True if a device answers. Either way, i2c_stop must follow. */
bool i2c_start(uint8_t address);

/* True if the byte is acknowledged. */
bool i2c_write(uint8_t byte);

/* The last byte of a transfer is not acknowledged, which tells the device to let go of the bus. */
uint8_t i2c_read(bool last);

void i2c_stop(void);

#endif
