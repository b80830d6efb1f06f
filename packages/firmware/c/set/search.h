/* Search tuning: it sweeps the band, and stores each station that it finds as the next programme. */
#ifndef SEARCH_H
#define SEARCH_H

#include <stdbool.h>
#include <stdint.h>

/* Call with the display set up for the OSD, and its rows hidden. */
void search_open(void);

/* Call once a tick. False when the band is done. */
bool search_tick(void);

/* Chooses the first programme, if any was found. A search that is cut short leaves the later ones as they were. */
void search_close(void);

/* Each board's sweep.c moves the tuner with these three. The second is false at the end of the band. */
void sweep_start(void);
bool sweep_tick(void);
void sweep_stop(void);

/* It tells of each station that it finds, and of each frequency that it tries. */
void search_store(uint16_t divider);
void search_show(uint16_t divider);

#endif
