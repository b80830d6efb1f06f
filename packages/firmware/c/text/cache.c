#include "cache.h"

#include "pages.h"

CACHE_MEMORY Cache cache;

/* Slots are given up in turn. */
static __idata uint8_t turn;

/* SLOTS if the page is in none. */
static uint8_t slot_of(uint16_t page) {
  uint8_t slot = 0;
  while (slot < SLOTS && cache.page_in[slot] != page) slot++;
  return slot;
}

static void search(uint8_t block, uint16_t page) {
  page_clear(block);
  page_request(block, page, ANY_SUBCODE);
}

/* Finds a page a slot if it has none. `kept` has a bit for each slot that may not be given up, and is never full. */
static uint8_t fetch(uint16_t page, uint8_t kept) {
  uint8_t slot = slot_of(page);
  if (slot < SLOTS) return slot;
  do turn = (turn + 1) % SLOTS;
  while (kept & 1 << turn);
  cache.page_in[turn] = page;
  search(BLOCK_OF(turn), page);
  return turn;
}

void cache_clear(void) {
  for (uint8_t slot = 0; slot < SLOTS; slot++) {
    cache.page_in[slot] = NO_PAGE;
    page_clear(BLOCK_OF(slot));
  }
}

uint8_t cache_open(uint16_t page) {
  if (HAS_TEN_PAGES) return BLOCK_OF(fetch(page, 0));
  search(0, page);
  return 0;
}

void cache_prefetch(void) {
  uint8_t kept = 0;
  for (uint8_t index = 0; index < SLOTS; index++) {
    if (cache.likely[index] != NO_PAGE) kept |= 1 << slot_of(cache.likely[index]);
  }
  for (uint8_t index = 0; index < SLOTS; index++) {
    if (cache.likely[index] != NO_PAGE) kept |= 1 << fetch(cache.likely[index], kept);
  }
}
