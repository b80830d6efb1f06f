/* The tuner's frequency: the programmes in the EEPROM, and automatic frequency control. */
#ifndef TUNING_H
#define TUNING_H

#include <stdbool.h>
#include <stdint.h>

#include "drivers/tuner.h"

/* The band, as the PLL's dividers. */
#define LOWEST_DIVIDER TUNER_DIVIDER(468000)
#define HIGHEST_DIVIDER TUNER_DIVIDER(863000)

extern __xdata uint16_t tuning_divider;

void tuning_go_to(uint16_t divider);

/* Tunes to a programme, from 0. Until a search has been made, the programmes are the channels from 471.25 MHz up. */
void tuning_recall(uint8_t programme);

/* Keeps the present frequency as a programme. */
void tuning_store(uint8_t programme);

/* Moves a step towards the carrier. False if there is none, or it is reached. Leave a whole field between calls. */
bool tuning_follow_carrier(void);

/* The same while watching. A lost carrier is sought by turns where the tuner was put and where AFC had pulled it. */
void tuning_keep_carrier(void);

#endif
