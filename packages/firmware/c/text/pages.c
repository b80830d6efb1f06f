#include "pages.h"

/* The page request RAM (Table 14). */
#define DO_CARE 0x10
#define NOT_HELD 0x08
#define CHECK_PARITY 0

/* Row 25 (Table 15). */
enum { SUBCODE_COLUMN = 2, C5_C6_COLUMN = 5, C7_C10_COLUMN, C11_C14_COLUMN, MAGAZINE_COLUMN, SEARCH_COLUMN, KEPT_COLUMN };
#define C8 0x02
#define PBLF 0x20
/* The columns after PBLF are free for software (18.1.6.4). This marks a page that stays good during a search. */
#define KEPT 0x01

/* Packet 27 in the extension packet memory: a designation code, and then six bytes for each link. */
#define LINKS_ROW(block) ((block) == 0 ? 1 : 2 * (block) + 3)
#define LINK_BYTES 6
#define NO_LINK 0xff

#define MAGAZINE(page) ((uint8_t)((page) >> 8) & 7)

void page_seek(uint8_t block, uint8_t row, uint8_t column) {
  TXT15 = block;
  TXT9 = row;
  TXT10 = column;
}

void extension_seek(uint8_t row, uint8_t column) {
  TXT9 = TXT9_A0 | row;
  TXT10 = column;
}

static void seek_control(uint8_t block, uint8_t column) {
  page_seek(block, CONTROL_ROW, column);
}

static void write_magazine(uint8_t block, uint8_t value) {
  TXT2 = block << TXT2_REQ_SHIFT;
  TXT3 = value;
}

void page_clear(uint8_t block) {
  write_magazine(block, 0);
  TXT15 = block;
  TXT9 = TXT9_CLEAR_MEMORY;
  while (PAGE_CLEARING) continue;
  /* The links are kept outside the block, and the chip clears them only when the next page comes (17.4). */
  extension_seek(LINKS_ROW(block), 1);
  for (uint8_t left = (LINK_INDEX + 1) * LINK_BYTES; left; left--) TXT11 = ' ';
}

void page_request(uint8_t block, uint16_t page, uint16_t subcode) {
  uint8_t care = subcode == ANY_SUBCODE ? 0 : DO_CARE;
  seek_control(block, KEPT_COLUMN);
  TXT11 = 0;
  /* The request is held while it is half written, or a page that nobody asked for could match it. */
  write_magazine(block, 0);
  TXT3 = DO_CARE | (uint8_t)page >> 4;
  TXT3 = DO_CARE | page & 0xf;
  TXT3 = care | subcode >> 12;
  TXT3 = care | subcode >> 8 & 0xf;
  TXT3 = care | (uint8_t)subcode >> 4;
  TXT3 = care | subcode & 0xf;
  TXT3 = CHECK_PARITY;
  write_magazine(block, DO_CARE | NOT_HELD | MAGAZINE(page));
}

void page_follow(uint8_t block, uint16_t page, uint16_t subcode) __reentrant {
  /* Any write to TXT3 starts a search, and only the page's next header ends it (18.1.6.2). */
  __bit found = page_found(block);
  if (found) DISABLE_HEADER_ROLL = 1;
  if (subcode == NO_SUBCODE) write_magazine(block, DO_CARE | MAGAZINE(page));
  else page_request(block, page, subcode);
  seek_control(block, KEPT_COLUMN);
  TXT11 = found ? KEPT : 0;
}

void page_renew(uint8_t block) {
  seek_control(block, MAGAZINE_COLUMN);
  uint8_t magazine = TXT11 & 7;
  DISABLE_HEADER_ROLL = 1;
  write_magazine(block, DO_CARE | NOT_HELD | magazine);
  seek_control(block, KEPT_COLUMN);
  TXT11 = KEPT;
}

bool page_is_sought(uint8_t block) {
  seek_control(block, SEARCH_COLUMN);
  return TXT11 & PBLF;
}

bool page_found(uint8_t block) {
  seek_control(block, SEARCH_COLUMN);
  return !(TXT11 & PBLF) || TXT11 & KEPT;
}

void page_roll_headers(uint8_t block) {
  seek_control(block, SEARCH_COLUMN);
  DISABLE_HEADER_ROLL = TXT11 & PBLF && TXT11 & KEPT;
}

uint16_t page_subcode(uint8_t block) {
  seek_control(block, SUBCODE_COLUMN);
  uint8_t minutes = TXT11 & 0xf;
  minutes |= (TXT11 & 7) << 4;
  uint8_t hours = TXT11 & 0xf;
  hours |= (TXT11 & 3) << 4;
  return (uint16_t)hours << 8 | minutes;
}

uint8_t page_flags(uint8_t block) {
  seek_control(block, C5_C6_COLUMN);
  uint8_t flags = TXT11 >> 2 & 3;
  return flags | (TXT11 & 0xf) << 2;
}

uint8_t page_language(uint8_t block) {
  seek_control(block, C11_C14_COLUMN);
  uint8_t bits = TXT11;
  /* C12 is the highest bit of the language, and the lowest of the three in memory. */
  return bits << 1 & 4 | bits >> 1 & 2 | bits >> 3 & 1;
}

void page_acknowledge_update(uint8_t block) {
  seek_control(block, C7_C10_COLUMN);
  uint8_t bits = TXT11;
  seek_control(block, C7_C10_COLUMN);
  TXT11 = bits & ~C8;
}

uint16_t page_link(uint8_t block, uint16_t page, uint8_t link) __reentrant {
  uint8_t nibbles[LINK_BYTES];
  extension_seek(LINKS_ROW(block), 1 + link * LINK_BYTES);
  for (uint8_t index = 0; index < LINK_BYTES; index++) {
    nibbles[index] = TXT11;
    /* A space is left where nothing was received. */
    if (nibbles[index] > 0xf) return NO_PAGE;
  }
  uint8_t digits = nibbles[1] << 4 | nibbles[0];
  if (digits == NO_LINK) return NO_PAGE;

  /* Three spare bits of the subcode say how the link's magazine differs from the page's (EN 300 706, 9.6.1). */
  uint8_t magazine = MAGAZINE(page) ^ (nibbles[3] >> 3 | nibbles[5] >> 1 & 6);
  return (uint16_t)(magazine ? magazine : 8) << 8 | digits;
}
