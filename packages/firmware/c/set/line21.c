#include "line21.h"

#include "captions/cc_chip.h"
#include "captions/cc_saa55xx.h"
#include "drivers/osd.h"
#include "drivers/tick.h"
#include "television.h"
#include "text/display.h"
#include "text/station.h"

#define NAME_ROW 0
#define NAME_TICKS TICKS(2000)

static __idata uint8_t service = SERVICE_OFF;
static __idata uint8_t name_ticks;

static void draw_name(void) {
  osd_open_row(NAME_ROW);
  osd_box(BLACK);
  osd_colour = GREEN;
  osd_text(SERVICE_NAMES[service]);
  osd_character(' ');
  osd_close_row();
}

bool line21_wanted(void) {
  return !blocked && (service != SERVICE_OFF || name_ticks) && DISPLAY_525 && TXT12 & TXT12_VIDEO_SIGNAL_QUALITY;
}

void line21_next_service(void) {
  service = captions_service_after(service);
  name_ticks = NAME_TICKS;
}

void line21_open(void) {
  /* Captions reach into the extension packet memory. */
  TXT1 |= TXT1_ACQ_OFF;
  /* Their rows are wider than the OSD's, so the name's row runs on into the OSD's next, which must be empty. */
  osd_open_row(NAME_ROW + 1);
  osd_close_row();
  captions_show(service);
  if (name_ticks) draw_name();
  captions_set_up_display();
}

void line21_close(void) {
  captions_show(SERVICE_OFF);
  station_forget();
  TXT1 &= ~TXT1_ACQ_OFF;
}

void line21_listen(void) {
  cc_chip_listen(DISPLAY_525);
  captions_tick();
}

void line21_tick(void) {
  if (name_ticks && --name_ticks == 0) osd_hide_row(NAME_ROW);
}
