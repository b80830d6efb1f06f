/* The Extended Data Services of field 2 (CTA-608): the programme's name and rating, the network's name, and the time. */
#ifndef XDS_H
#define XDS_H

#include <stdbool.h>
#include <stdint.h>

#define XDS_NAME_LENGTH 32

/* The code that ends a packet. Those from 1 up to it start or continue one. */
#define XDS_END 0x0f

/* The codes of the last good packet of each kind, filled out with zeros. A kind that has not been heard is all zeros. */
typedef struct {
  uint8_t programme[XDS_NAME_LENGTH];
  uint8_t network[XDS_NAME_LENGTH];
  uint8_t rating[2];
  uint8_t minute, hour, day, month, weekday, year;
} XdsFacts;

extern __xdata XdsFacts xds;

/* Set when any of that changes. */
extern __bit xds_changed;

void xds_forget(void);

/* Takes a pair of bytes from field 2, without their parity bits. False if they are for the captions. */
bool xds_take(uint8_t first, uint8_t second, bool good_parity);

#endif
