#include "search.h"

#include "drivers/osd.h"
#include "drivers/watchdog.h"
#include "menu.h"
#include "programmes.h"
#include "settings.h"
#include "text/display.h"

#define TITLE_ROW 6
#define BAR_CELLS 24

#define PROGRESS(divider) ((uint8_t)(((divider) - LOWEST_DIVIDER) / 32))

static SETTINGS_MEMORY uint8_t found;

void search_show(uint16_t divider) {
  menu_open_row(TITLE_ROW, TITLE_BACKGROUND);
  osd_colour = YELLOW;
  osd_text("Searching");
  osd_spaces_to(OSD_COLUMNS - 10);
  osd_colour = WHITE;
  osd_number(found);
  osd_text(" found");
  menu_close_row();
  menu_open_row(TITLE_ROW + 1, PANEL_BACKGROUND);
  osd_colour = CYAN;
  osd_character(' ');
  osd_bar(PROGRESS(divider), PROGRESS(HIGHEST_DIVIDER), BAR_CELLS);
  menu_close_row();
}

void search_store(uint16_t divider) {
  programme_store(found++, divider);
}

void search_open(void) {
  found = 0;
  settings_set(SETTING_SOURCE, SOURCE_TUNER);
  settings_silence(true);
  sweep_start();
}

bool search_tick(void) {
  if (sweep_tick() && found < CHANNEL_COUNT) return true;

  /* The programmes that are left are put at the end of the band, where there is nothing. */
  for (uint8_t programme = found; found && programme < CHANNEL_COUNT; programme++) {
    watchdog_feed();
    programme_store(programme, HIGHEST_DIVIDER);
  }
  return false;
}

void search_close(void) {
  sweep_stop();
  if (found) settings_set(SETTING_CHANNEL, 0);
}
