/* The tuner's frequency, and automatic frequency control. */
#ifndef TUNING_H
#define TUNING_H

#include <stdbool.h>
#include <stdint.h>

#include "drivers/tuner.h"

extern __xdata uint16_t tuning_divider;

void tuning_go_to(uint16_t divider);

/* Moves a step towards the carrier. False if there is none, or it is reached. Leave a whole field between calls. */
bool tuning_follow_carrier(void);

/* The same while watching. A lost carrier is sought by turns where the tuner was put and where AFC had pulled it. */
void tuning_keep_carrier(void);

#endif
