/* What makes the picture and the sound. Each board's folder has its own receiver.c. */
#ifndef RECEIVER_H
#define RECEIVER_H

#include <stdbool.h>

/* Makes the settings take effect, with the sound off if `silent`. */
void receiver_apply(bool silent);

/* Tunes to the channel in the settings. */
void receiver_tune(void);

/* Whether there is no picture to show. */
bool receiver_is_blank(void);

/* Only for a set WITH_PROCESSOR: follows the station's drift and its standard. Call it once a tick. */
void receiver_tick(void);

#endif
