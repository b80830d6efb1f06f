/* The TV processor on the inner I2C bus (TDA955x data sheet, "Software control"): its settings, start-up and faults. */
#ifndef PROCESSOR_H
#define PROCESSOR_H

#include <config.h>
#include <stdbool.h>
#include <stdint.h>

/* The first status bytes, as processor_tick last read them. */
extern __xdata uint8_t processor_status[STATUS_2 + 1];

/* Such as PROCESSOR_FLAG(STATUS_0, LOCK). */
#define PROCESSOR_FLAG(byte, flag) ((processor_status[byte] & byte##_##flag) != 0)

/* Such as PROCESSOR_SET(SOUND_0, FM, 1). */
#define PROCESSOR_SET(subaddress, field, value) processor_set(subaddress, subaddress##_##field, value)

/* Makes the settings nominal, with the set in stand-by. Nothing is sent yet. */
void processor_init(void);

/* Gives a value to the field with that mask, and sends it if it is new. */
void processor_set(uint8_t subaddress, uint8_t mask, uint8_t value);

/* Goes through the start-up sequence, or into stand-by. */
void processor_power(bool on);

/* Call once a tick while it is on. It reads the status, and starts the processor again after a fault. */
void processor_tick(void);

#endif
