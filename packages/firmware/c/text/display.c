#include "display.h"

#include <config.h>

#include "drivers/cc_memory.h"
#include "drivers/osd.h"
#include "drivers/tick.h"

/* Values of DISPLAY_CONTROL.MOD, CONFIGURATION.VDEL and TXT21's sizes. */
enum { MODE_VIDEO = 0, MODE_MIXED_SCREEN_COLOUR = 2, MODE_MIXED_VIDEO = 3 };
enum { VDS_IN_STEP = 2 };
enum { LINES_10, LINES_13, LINES_16 };
#define SIZES(row, matrix) ((row) << TXT21_DISP_LINES_SHIFT | (matrix) << TXT21_CHAR_SIZE_SHIFT)

#define FLASH_TICKS TICKS(1000)
#define FLASH_OFF_TICKS TICKS(260)

typedef struct {
  uint8_t sizes;
  uint8_t top;    /* Lines from VSYNC. */
  uint8_t centre; /* Quarters of a character from HSYNC. */
} Layout;

/* By mode, TXT and then CC, and by standard, 625 and then 525 lines. */
static const Layout LAYOUTS[2][2] = {
    {{SIZES(LINES_10, LINES_10), 41, 146}, {SIZES(LINES_10, LINES_10), 28, 143}},
    {{SIZES(LINES_16, LINES_16), 38, 146}, {SIZES(LINES_13, LINES_13), 36, 143}},
};

static const uint16_t TELETEXT_COLOURS[CLUT_ENTRIES] = {
    0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff, 0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff,
};
static const uint16_t OSD_COLOURS[CLUT_ENTRIES] = {
    [RED] = 0xf44,
    [GREEN] = 0x4e6,
    [YELLOW] = 0xfe4,
    [GREY] = 0xabc,
    [AMBER] = 0xfa2,
    [CYAN] = 0x6df,
    [WHITE] = 0xfff,
    [PANEL_BACKGROUND] = 0x013,
    [TITLE_BACKGROUND] = 0x137,
    [CHOSEN_BACKGROUND] = 0x25b,
    [NO_SIGNAL_BACKGROUND] = 0x01a,
};

static __bit laid_out_for_525;
static uint8_t flash_ticks;

static void lay_out(void) {
  __bit osd = TXT21 & TXT21_CC_TXT;
  laid_out_for_525 = DISPLAY_525;
  const Layout __code *layout = &LAYOUTS[osd][laid_out_for_525];
  uint8_t columns = osd ? OSD_COLUMNS : 40;
  uint8_t left = layout->centre - 2 * columns;

  TXT21 = TXT21 & ~(TXT21_DISP_LINES | TXT21_CHAR_SIZE) | layout->sizes;
  TEXT_POSITION_VERTICAL = layout->top;
  TEXT_AREA_START = (left & 3) << TEXT_AREA_START_HOP_SHIFT | left >> 2;
  TEXT_AREA_END = (left >> 2) + columns;
}

static void set_up(const uint16_t __code *colours) {
  for (uint8_t entry = 0; entry < CLUT_ENTRIES; entry++) CLUT[entry] = colours[entry];
  lay_out();
  CONFIGURATION = VDS_IN_STEP << CONFIGURATION_VDEL_SHIFT;
  RGB_BRIGHTNESS &= ~RGB_BRIGHTNESS_VDSPOL;
}

static void show_only_video(void) {
  DISPLAY_CONTROL = MODE_VIDEO;
  TXT21 |= TXT21_CC_TXT;
}

void display_for_osd(void) {
  show_only_video();
  /* Basic set 0 has the Latin letters. */
  TXT18 &= ~TXT18_BS;
  osd_hide_all();
  set_up(OSD_COLOURS);
  display_blue_screen(false);
}

void display_for_teletext(void) {
  TXT21 &= ~TXT21_CC_TXT;
  set_up(TELETEXT_COLOURS);
}

void display_off(void) {
  show_only_video();
  /* Inverted, VDS selects the RGB outputs, which are now black. */
  RGB_BRIGHTNESS |= RGB_BRIGHTNESS_VDSPOL;
}

void display_blue_screen(bool blue) {
  uint8_t mode = blue ? MODE_MIXED_SCREEN_COLOUR : MODE_MIXED_VIDEO;
  DISPLAY_CONTROL = (uint8_t)(NO_SIGNAL_BACKGROUND << DISPLAY_CONTROL_SRC_SHIFT) | mode;
}

void display_brightness(uint8_t level) {
  RGB_BRIGHTNESS = RGB_BRIGHTNESS & ~RGB_BRIGHTNESS_BRI | level;
}

void display_tick(void) {
  if (laid_out_for_525 != DISPLAY_525) lay_out();

  if (++flash_ticks == FLASH_TICKS - FLASH_OFF_TICKS) STATUS |= STATUS_FLR;
  if (flash_ticks == FLASH_TICKS) {
    STATUS &= ~STATUS_FLR;
    flash_ticks = 0;
  }
}
