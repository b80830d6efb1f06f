/*
 * Which page is in which block. A ten-page part keeps eight pages up to date in blocks 1 to 8, even while it shows
 * television. A one-page part has only block 0, which it shares with the menus.
 */
#ifndef CACHE_H
#define CACHE_H

#include <config.h>
#include <stdint.h>

#define HAS_TEN_PAGES (TXT22 & TXT22_GPF4)

/* The block that has a page, or is now looking for it. */
uint8_t cache_open(uint16_t page);

/* The rest is for ten-page parts. This stops every request, and forgets every page. */
void cache_clear(void);

/* Looks for up to eight pages, and gives up others to make room. Name the page on display among them. */
void cache_prefetch(const uint16_t __idata *pages, uint8_t count);

#endif
