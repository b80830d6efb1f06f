#include "blocking.h"

#include "captions/xds.h"
#include "drivers/osd.h"
#include "settings.h"
#include "television.h"
#include "text/display.h"

#define RATING_ROW 6
#define PIN_ROW 8
#define LEFT_COLUMN 5

#define RATING (*(uint16_t __xdata *)xds.rating)

/* The rating that was last looked at, and whether the PIN has been given for it. */
static __xdata uint16_t judged_rating;
static __bit permitted;

bool blocking_judge(void) {
  __bit was_blocked = blocked;
  __bit new_rating = RATING != judged_rating;
  judged_rating = RATING;
  if (new_rating) permitted = 0;
  blocked = !permitted && vchip_blocks(settings + SETTING_LIMITS);
  return blocked != was_blocked || blocked && new_rating;
}

void blocking_lock(void) {
  judged_rating = 0;
  permitted = 0;
}

static void open_row(const char __code *label, uint8_t row) {
  osd_open_row(row);
  osd_spaces_to(LEFT_COLUMN);
  osd_colour = WHITE;
  osd_text(label);
  osd_colour = YELLOW;
}

static void draw_pin(void) {
  open_row("PIN to watch: ", PIN_ROW);
  pin_draw();
  osd_close_row();
}

void blocking_draw(void) {
  if (!blocked) {
    osd_hide_row(RATING_ROW);
    osd_hide_row(PIN_ROW);
    return;
  }
  open_row("Blocked: ", RATING_ROW);
  vchip_write_rating(osd_character);
  osd_close_row();
  pin_clear();
  draw_pin();
}

void blocking_type(uint8_t digit) {
  permitted = pin_check(digit, settings + SETTING_PIN);
  draw_pin();
}
