/* The V-chip: what the programme's content advisory means (CTA-608), and whether the viewer's limits block it. */
#ifndef VCHIP_H
#define VCHIP_H

#include <stdbool.h>
#include <stdint.h>

/* The rating systems. */
enum { US_TV, MOVIE, CANADIAN_ENGLISH, CANADIAN_FRENCH, UNRATED };

/*
 * The limits are a byte for each system, which is the mildest rating to block or 0 to block none, and then a byte for
 * each content flag of US_TV, which is 1 to block it.
 */
enum { DIALOGUE = UNRATED, LANGUAGE, SEX, VIOLENCE, VCHIP_LIMIT_COUNT };

#define VCHIP_STRONGEST(system) ((system) == CANADIAN_FRENCH ? 5 : 6)

/* By system, and then from the mildest to the strongest. */
extern const char __code *const RATING_NAMES[UNRATED][8];

/* The system of the programme's rating. */
uint8_t vchip_system(void);

bool vchip_blocks(const uint8_t __idata *limits);

/* Gives each character of the rating, such as "TV-14 LV", to a function. */
void vchip_write_rating(void (*put)(uint8_t));

#endif
