/*
 * Which page is in which block. A ten-page part keeps eight pages up to date in blocks 1 to 8, even while it shows
 * television. A one-page part has only block 0, which it shares with the menus.
 */
#ifndef CACHE_H
#define CACHE_H

#include <config.h>
#include <stdint.h>

#define HAS_TEN_PAGES (TXT22 & TXT22_GPF4)

#define SLOTS 8
#define BLOCK_OF(slot) ((slot) + 1)

/* The block that has a page, or is now looking for it. */
uint8_t cache_open(uint16_t page);

/* The rest is for ten-page parts. This stops every request, and forgets every page. */
void cache_clear(void);

/* config.h may put the cache elsewhere. A one-page part never touches it. */
#ifndef CACHE_MEMORY
#define CACHE_MEMORY __idata
#endif

typedef struct {
  uint16_t page_in[SLOTS];
  uint16_t likely[SLOTS];
} Cache;
extern CACHE_MEMORY Cache cache;

/* Looks for the pages in `cache.likely`, and gives up others to make room. Name the page on display among them. */
void cache_prefetch(void);

#endif
