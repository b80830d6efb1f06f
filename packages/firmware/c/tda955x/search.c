#include "search.h"

#include "drivers/osd.h"
#include "drivers/watchdog.h"
#include "processor.h"
#include "set/menu.h"
#include "set/settings.h"
#include "standard.h"
#include "text/display.h"
#include "tuning.h"

#define TITLE_ROW 6
#define BAR_CELLS 24

/* The IF PLL catches a carrier within 1 MHz, so this step misses none. */
#define SWEEP_STEP TUNER_STEPS(1500)
/* From a vision carrier, past its sound. */
#define STATION_STEP TUNER_STEPS(TUNER_SPACING_KHZ - 1000)
/* The looks at a carrier in which either modulation would have been identified. */
#define MOST_LOOKS 4

#define PROGRESS(divider) ((uint8_t)(((divider) - LOWEST_DIVIDER) / 32))

static __xdata uint8_t found;
static __xdata uint8_t looks;
static __bit settled;
/* A station must be seen twice, since after a late tick the first look can still be at the frequency before. */
static __bit seen;

static void draw(void) {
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
  osd_bar(PROGRESS(tuning_divider), PROGRESS(HIGHEST_DIVIDER), BAR_CELLS);
  menu_close_row();
}

static void look_at(uint16_t divider) {
  looks = 0;
  seen = 0;
  tuning_go_to(divider < HIGHEST_DIVIDER ? divider : HIGHEST_DIVIDER);
  standard_forget();
  draw();
}

void search_open(void) {
  found = 0;
  settled = 0;
  settings_set(SETTING_SOURCE, SOURCE_TUNER);
  settings_silence(true);
  PROCESSOR_SET(VISION_IF_0, STM, 1);
  look_at(LOWEST_DIVIDER);
}

bool search_tick(void) {
  /* The tuner and the status need a whole field, which one tick does not promise. */
  settled = !settled;
  if (settled || tuning_follow_carrier()) return true;

  if (PROCESSOR_FLAG(STATUS_0, LOCK) && PROCESSOR_FLAG(STATUS_0, IFI)) {
    seen = !seen;
    if (seen) return true;
    tuning_store(found++);
    look_at(tuning_divider + STATION_STEP);
  } else if (PROCESSOR_FLAG(STATUS_0, LOCK) && ++looks < MOST_LOOKS) {
    standard_step();
  } else {
    look_at(tuning_divider + SWEEP_STEP);
  }
  if (tuning_divider < HIGHEST_DIVIDER && found < CHANNEL_COUNT) return true;

  /* The programmes that are left are put at the end of the band, where there is nothing. */
  for (uint8_t programme = found; found && programme < CHANNEL_COUNT; programme++) {
    watchdog_feed();
    tuning_store(programme);
  }
  return false;
}

void search_close(void) {
  PROCESSOR_SET(VISION_IF_0, STM, 0);
  if (found) settings_set(SETTING_CHANNEL, 0);
}
