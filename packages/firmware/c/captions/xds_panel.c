#include "xds_panel.h"

#include "cc_commands.h"
#include "vchip.h"
#include "xds.h"

#define TOP_ROW 2
#define FIRST_YEAR 1990

/* The bits of the time's codes that are not flags. */
#define MINUTE_BITS 0x3f
#define HOUR_BITS 0x1f
#define DAY_BITS 0x1f
#define MONTH_BITS 0x0f
#define YEAR_BITS 0x3f

static __idata uint8_t next_row;

static void write(const char __code *text) {
  while (*text) cc_character(*text++);
}

static void start_row(const char __code *label) {
  cc_start_row(next_row++);
  write(label);
}

/* Either label takes this many columns at most. A name that does not fit beside it goes below. */
#define LABEL_COLUMNS 11

static void draw_name(const char __code *label, const uint8_t __xdata *name) {
  if (!name[0]) return;
  start_row(label);
  if (name[CC_LAST_COLUMN - LABEL_COLUMNS]) start_row("");
  for (uint8_t left = XDS_NAME_LENGTH; left && *name >= ' '; left--) cc_character(*name++);
}

static void write_two_digits(uint8_t number) {
  cc_character('0' + number / (uint8_t)10);
  cc_character('0' + number % (uint8_t)10);
}

static void draw_time(void) {
  uint8_t year = FIRST_YEAR % 100 + (xds.year & YEAR_BITS);
  start_row(year < 100 ? "Time: 19" : "Time: 20");
  write_two_digits(year % (uint8_t)100);
  cc_character('-');
  write_two_digits(xds.month & MONTH_BITS);
  cc_character('-');
  write_two_digits(xds.day & DAY_BITS);
  cc_character(' ');
  write_two_digits(xds.hour & HOUR_BITS);
  cc_character(':');
  write_two_digits(xds.minute & MINUTE_BITS);
  write(" UTC");
}

static void load_panel(void) {
  next_row = TOP_ROW;
  cc_code(CC_COMMAND, ENM);
  draw_name("Network: ", xds.network);
  draw_name("Programme: ", xds.programme);
  if (vchip_system() != UNRATED) {
    start_row("Rating: ");
    vchip_write_rating(cc_character);
  }
  if (xds.year) draw_time();
}

/* Loading may end at any moment of a field, so the swap waits for the next tick, where it is not torn. */
void xds_panel_tick(void) {
  static __bit loaded;
  if (loaded) {
    loaded = 0;
    cc_code(CC_COMMAND, EOC);
  } else if (xds_changed) {
    xds_changed = 0;
    loaded = 1;
    load_panel();
  }
}
