/* Closed captions as the viewer uses them. They need auxiliary RAM, so only an image WITH_CAPTIONS has them. */
#ifndef LINE21_H
#define LINE21_H

#include <stdbool.h>

#include "captions/captions.h"

/* Whether a service is chosen, and the signal is one that can carry it. */
bool line21_wanted(void);

/* CC1, each other service that has been heard, and off. */
void line21_next_service(void);

/* Takes over the display from the OSD. */
void line21_open(void);
void line21_close(void);

/* Call the first once a tick in every mode, for the rating and the services, and the second too while it is open. */
void line21_listen(void);
void line21_tick(void);

#endif
