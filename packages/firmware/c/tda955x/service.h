/* The way into the service menu, as on the Philips L01: 0 6 2 5 9 6, and then the menu key. */
#ifndef SERVICE_H
#define SERVICE_H

#include <stdbool.h>
#include <stdint.h>

/* Call with every key. True when it completes the code; the programme from before the digits is then chosen again. */
bool service_code_ends(uint8_t key);

#endif
