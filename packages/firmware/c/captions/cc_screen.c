#include "cc_screen.h"

#include "captions.h"
#include "cc_chip.h"
#include "drivers/cc_memory.h"

/* The first 16 words of display memory are the map, and then come 16 places for rows. Place 0 is not ours. */
#define MAP_ENTRIES 16
#define START_OF(place) (MAP_ENTRIES + (uint8_t)(place) * (uint8_t)CAPTION_COLUMNS)
#define NO_PLACE 0

/* A whole row takes too long to write after one cc_chip_wait. */
#define CELLS_AFTER_A_WAIT (CAPTION_COLUMNS / 2)

/* The place of each row: those of the displayed memory, and then those of the hidden one. */
static __xdata uint8_t places[2 * CC_HIDDEN];
static __xdata uint8_t free_places[CC_LAST_ROW];
static uint8_t free_count;

/* The place of the row that is scrolling out of sight. */
static uint8_t leaving;

static void release(uint8_t index) {
  uint8_t place = places[index];
  if (place == NO_PLACE) return;
  places[index] = NO_PLACE;
  free_places[free_count++] = place;
}

static void map_row(uint8_t row) {
  uint8_t place = places[row];
  cc_chip_wait();
  DISPLAY_MEMORY[row] = place == NO_PLACE ? 0 : MAP_ROW_ENABLED | START_OF(place);
}

/* Makes the map show the displayed memory, at rest. */
static void show(void) {
  if (leaving != NO_PLACE) {
    cc_chip_end_scroll();
    free_places[free_count++] = leaving;
    leaving = NO_PLACE;
  }
  for (uint8_t row = 1; row <= CC_LAST_ROW; row++) map_row(row);
}

/* When both memories are very full, the old caption gives up its rows to the new one, from the top. */
static void make_room(uint8_t wanted) {
  uint8_t index = wanted < CC_HIDDEN ? CC_HIDDEN : CC_DISPLAYED;
  show();
  while (!free_count) release(++index);
  show();
}

/* Gives a row a place, if it has none. True if that was so. */
static bool give_place(uint8_t index) {
  if (places[index] != NO_PLACE) return false;
  if (!free_count) make_room(index);
  uint8_t place = places[index] = free_places[--free_count];
  cc_empty_cells(DISPLAY_MEMORY + START_OF(place), CAPTION_COLUMNS);
  return true;
}

void cc_load_colours(void) {
  static const uint16_t COLOURS[] = {0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff};
  for (uint8_t entry = 0; entry < CLUT_ENTRIES; entry++) CLUT[entry] = COLOURS[entry & 7];
}

void cc_empty_cells(CcCell *cell, uint8_t count) {
  uint8_t left = count;
  cc_chip_wait();
  do {
    if (left == CELLS_AFTER_A_WAIT) cc_chip_wait();
    *cell++ = CC_EMPTY;
  } while (--left);
}

void cc_screen_reset(void) {
  for (uint8_t index = 0; index < sizeof places; index++) places[index] = NO_PLACE;
  free_count = 0;
  show();
  for (free_count = 0; free_count < CC_LAST_ROW; free_count++) free_places[free_count] = free_count + 1;
}

CcCell *cc_row(uint8_t memory, uint8_t row) {
  uint8_t index = memory + row;
  if (give_place(index) && memory == CC_DISPLAYED) show();
  return DISPLAY_MEMORY + START_OF(places[index]);
}

void cc_erase(uint8_t memory) {
  for (uint8_t row = CC_LAST_ROW; row; row--) release(memory + row);
  if (memory == CC_DISPLAYED) show();
}

void cc_swap(void) {
  for (uint8_t row = CC_LAST_ROW; row; row--) {
    uint8_t place = places[row];
    places[row] = (places + CC_HIDDEN)[row];
    (places + CC_HIDDEN)[row] = place;
  }
  show();
}

void cc_erase_above(uint8_t row) {
  while (--row) release(row);
  show();
}

/* Moves the rows down to `base` up by one. The caller has dealt with the one at `top`. */
static void shift_up(uint8_t top, uint8_t base) {
  for (; top != base; top++) places[top] = (places + 1)[top];
  places[base] = NO_PLACE;
}

void cc_move_rows(uint8_t from, uint8_t to) {
  __bit up = to < from;
  uint8_t distance = up ? from - to : to - from;
  /* Each row moves before the one that takes its position. */
  for (uint8_t count = 1; count <= CC_LAST_ROW; count++) {
    uint8_t row = up ? count : CC_LAST_ROW + 1 - count;
    if (places[row] == NO_PLACE) continue;
    if (count <= distance) {
      release(row);
    } else {
      places[(uint8_t)(up ? row - distance : row + distance)] = places[row];
      places[row] = NO_PLACE;
    }
  }
  show();
}

void cc_scroll_softly(uint8_t top, uint8_t base) {
  /* Inside the scroll area every row is displayed, so the blank ones need a place too. */
  uint8_t row;
  if (leaving != NO_PLACE) show();
  for (row = top; row <= base; row++) give_place(row);
  leaving = places[top];
  shift_up(top, base);
  give_place(base);

  /* The extra map entry is the one above the area, unless that is the program's row. It is not enabled. */
  uint8_t entry = top > 1 ? top - 1 : top;
  cc_chip_start_scroll((base - top) << 4 | top, entry);
  DISPLAY_MEMORY[entry] = START_OF(leaving);
  for (row = top; row <= base; row++) DISPLAY_MEMORY[++entry] = START_OF(places[row]);
}

void cc_screen_tick(void) {
  if (leaving != NO_PLACE && !cc_chip_scroll()) show();
}
