#include "refresh.h"

#include "cache.h"
#include "drivers/tick.h"
#include "pages.h"

/* Each block has a look every SLOTS of these, which is time enough for the rows to follow a header. */
#define LOOK_TICKS TICKS(100)

#define LAST_ROW 23
#define COLUMNS 40

/* A column of the control row that every header writes. The chip leaves its highest bit at 0. */
#define ERASE_COLUMN 3
#define ERASE 0x08
#define NOTICED 0x80

/* What is known of a page is kept in its control row: these flags, and then its checksum. Clearing leaves none set. */
#define SUMMED 0x01
#define CHANGED 0x02
#define ARRIVING 0x04

static __idata uint8_t look_ticks;
static __idata uint8_t slot;

static uint8_t checksum(uint8_t block) {
  uint8_t sum = 0;
  for (uint8_t row = LAST_ROW; row; row--) {
    uint8_t left = COLUMNS;
    page_seek(block, row, 0);
    do sum += TXT11;
    while (--left);
    sum = sum << 1 | sum >> 7;
  }
  return sum;
}

static void look_at(uint8_t block) {
  page_seek(block, CONTROL_ROW, ERASE_COLUMN);
  uint8_t header = TXT11;
  page_seek(block, CONTROL_ROW, FREE_COLUMN);
  uint8_t flags = TXT11;
  uint8_t sum = TXT11;

  if (page_is_sought(block)) {
    flags = 0;
  } else if (flags & ARRIVING) {
    uint8_t before = sum;
    page_seek(block, CONTROL_ROW, ERASE_COLUMN);
    TXT11 = header | NOTICED;
    sum = checksum(block);
    if (!(flags & SUMMED) || header & ERASE) {
      flags = SUMMED;
    } else if (sum != before) {
      flags = SUMMED | CHANGED;
    } else if (flags & CHANGED) {
      flags = 0;
      page_renew(block);
    } else {
      flags = SUMMED;
    }
  } else if (!(header & NOTICED)) {
    flags |= ARRIVING;
  }
  page_seek(block, CONTROL_ROW, FREE_COLUMN);
  TXT11 = flags;
  TXT11 = sum;
}

void refresh_tick(bool teletext_is_open) {
  if (++look_ticks < LOOK_TICKS) return;
  look_ticks = 0;
  slot = (slot + 1) % (uint8_t)SLOTS;
  if (HAS_TEN_PAGES) look_at(BLOCK_OF(slot));
  else if (teletext_is_open && slot == 0) look_at(0);
}
