/*
 * Page requests and page memory (SAA55xx data sheet, 17.3 and 18.1.6). A block is both a request and the memory that
 * it fills. Page numbers and subcodes are written in hexadecimal as they read: 0x100 to 0x8ff.
 */
#ifndef PAGES_H
#define PAGES_H

#include <config.h>
#include <stdbool.h>
#include <stdint.h>

#define NO_PAGE 0
#define ANY_SUBCODE 0xffff
#define NO_SUBCODE 0xfffe

/* The row that tells of a block's last header (Table 15). From this column on, it is free for the program. */
#define CONTROL_ROW 25
#define FREE_COLUMN 11

/* The links of packet 27. */
enum { LINK_RED, LINK_GREEN, LINK_YELLOW, LINK_BLUE, LINK_INDEX = 5 };

/* Bits of what page_flags gives: the header's C5 to C8. */
enum {
  PAGE_NEWSFLASH = 0x01,
  PAGE_SUBTITLE = 0x02,
  PAGE_NO_HEADER = 0x04,
  PAGE_UPDATED = 0x08,
};

/* Each read or write of TXT11 moves on by a column. These say where the next one goes. */
void page_seek(uint8_t block, uint8_t row, uint8_t column);
void extension_seek(uint8_t row, uint8_t column);

/* Stops a block's request, fills its memory with spaces, and forgets its links. */
void page_clear(uint8_t block);

/* Starts a search. If the block is on display, headers roll in green until the page comes. */
void page_request(uint8_t block, uint16_t page, uint16_t subcode);

/*
 * Changes which subpages of its page a block takes. With NO_SUBCODE, it holds what it has. To the chip this is a new
 * search, so if the page is there already, rolling headers and the time are switched off.
 */
void page_follow(uint8_t block, uint16_t page, uint16_t subcode) __reentrant;

/* Asks again for the page that a block has found, so that its next header clears it. It stays until then. */
void page_renew(uint8_t block);

/* The first is true from any request until the next header. The second is true while the block has its page. */
bool page_is_sought(uint8_t block);
bool page_found(uint8_t block);

/* Switches rolling headers and the time on, unless page_follow still needs them off for this block. */
void page_roll_headers(uint8_t block);

/* These tell of the last header that was stored. */
uint16_t page_subcode(uint8_t block);
uint8_t page_flags(uint8_t block);
uint8_t page_language(uint8_t block);

/* Clears PAGE_UPDATED until a header brings it again. */
void page_acknowledge_update(uint8_t block);

/* Where a Fastext link of the page in a block leads, or NO_PAGE. */
uint16_t page_link(uint8_t block, uint16_t page, uint8_t link) __reentrant;

#endif
