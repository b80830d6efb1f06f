/* Voltage synthesis: the 14-bit DAC tunes, and the comparator reads from the AFC voltage where the carrier is. */
#ifndef TUNING_H
#define TUNING_H

#include <stdbool.h>
#include <stdint.h>

/* The tuner moves 1 MHz for 128 steps of the DAC. UHF channel 14 is 8 MHz up, and the channels are 6 MHz apart. */
#define MEGAHERTZ 128
#define VOLTAGE_RANGE 0x4000
#define CHANNEL_VOLTAGE(index) ((8 + 6 * (index)) * MEGAHERTZ)

extern uint16_t tuning_voltage;

/* Goes to the present programme's voltage, and ends any search. */
void tuning_recall(void);

/* Looks for the next station, round the ends of the band, and stores it in the present programme. */
void tuning_search(bool upwards);

bool tuning_is_searching(void);

/* Takes one step of the search, or towards the middle of the carrier. */
void tuning_tick(void);

#endif
