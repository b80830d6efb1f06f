/* The station's name, from the status display of packet 8/30 (EN 300 706, 9.8). */
#ifndef STATION_H
#define STATION_H

#include <stdbool.h>
#include <stdint.h>

/* Call after a change of channel. */
void station_forget(void);

/* Whether a packet has come since the last call. */
bool station_heard(void);

/* Adds the name in a box, 22 columns at most, to the open row of the OSD. With no name it adds nothing. */
void station_draw_name(uint8_t background);

#endif
