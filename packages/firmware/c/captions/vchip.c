#include "vchip.h"

#include "xds.h"

/* Bits of the advisory's first code, */
#define NOT_A_MOVIE 0x08
#define CANADIAN 0x10
#define FRENCH 0x20
#define HAS_DIALOGUE 0x20
/* of its second, which has the other flags from LANGUAGE up, */
#define RESERVED_SYSTEM 0x08
#define HAS_LANGUAGE 0x08
/* and of the first for a movie, and otherwise of the second. */
#define RATING_BITS 0x07

#define TV_Y7 2

const char __code *const RATING_NAMES[UNRATED][8] = {
    [US_TV] = {"None", "TV-Y", "TV-Y7", "TV-G", "TV-PG", "TV-14", "TV-MA", "None"},
    [MOVIE] = {"N/A", "G", "PG", "PG-13", "R", "NC-17", "X", "Not Rated"},
    [CANADIAN_ENGLISH] = {"E", "C", "C8+", "G", "PG", "14+", "18+", "None"},
    [CANADIAN_FRENCH] = {"E", "G", "8 ans +", "13 ans +", "16 ans +", "18 ans +", "None", "None"},
};

uint8_t vchip_system(void) {
  uint8_t first = xds.rating[0];
  if (!xds.rating[1]) return UNRATED;
  if (!(first & NOT_A_MOVIE)) return MOVIE;
  if (!(first & CANADIAN)) return US_TV;
  if (xds.rating[1] & RESERVED_SYSTEM) return UNRATED;
  return first & FRENCH ? CANADIAN_FRENCH : CANADIAN_ENGLISH;
}

static uint8_t rating(void) {
  return xds.rating[vchip_system() != MOVIE] & RATING_BITS;
}

static bool has(uint8_t flag) {
  if (vchip_system() != US_TV) return false;
  return flag == DIALOGUE ? xds.rating[0] & HAS_DIALOGUE : xds.rating[1] & (uint8_t)(HAS_LANGUAGE << flag - LANGUAGE);
}

bool vchip_blocks(const uint8_t __idata *limits) {
  uint8_t system = vchip_system();
  if (system == UNRATED) return false;
  if (limits[system] && rating() >= limits[system] && rating() <= VCHIP_STRONGEST(system)) return true;
  for (uint8_t flag = DIALOGUE; flag <= VIOLENCE; flag++) {
    if (limits[flag] && has(flag)) return true;
  }
  return false;
}

void vchip_write_rating(void (*put)(uint8_t)) {
  __bit spaced = 0;
  if (vchip_system() == UNRATED) return;
  for (const char __code *name = RATING_NAMES[vchip_system()][rating()]; *name; name++) put(*name);
  for (uint8_t flag = DIALOGUE; flag <= VIOLENCE; flag++) {
    if (!has(flag)) continue;
    if (!spaced) put(' ');
    spaced = 1;
    /* For children, the flag means fantasy violence. */
    if (flag == VIOLENCE && rating() == TV_Y7) put('F');
    put("DLSV"[(uint8_t)(flag - DIALOGUE)]);
  }
}
