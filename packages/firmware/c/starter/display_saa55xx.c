/* The display in CC mode (SAA55xx data sheet, 19). A TDA955x has the same, behind its TV processor. */
#include "display.h"

#include "drivers.h"

#define SIZES_13 (1 << TXT21_DISP_LINES_SHIFT | 1 << TXT21_CHAR_SIZE_SHIFT)
#define MIXED_VIDEO 3
#define VDS_IN_STEP 2

/* Lines from VSYNC, and characters from HSYNC. */
#define TOP 40
#define LEFT 20

enum { BACKGROUND, FOREGROUND };

#ifdef WITH_PROCESSOR
/* These start in the middle of their range. */
static const uint8_t CENTRED[] = {
    BRIGHTNESS,     CONTRAST,         SATURATION,     HUE,             WHITE_POINT_R,      WHITE_POINT_G, WHITE_POINT_B,
    BLACK_OFFSET_R, BLACK_OFFSET_G,   VERTICAL_SHIFT, VERTICAL_SLOPE,  VERTICAL_AMPLITUDE, PARALLELOGRAM, BOW,
    EW_WIDTH,       HORIZONTAL_SHIFT, EW_PARABOLA,    EW_UPPER_CORNER, EW_LOWER_CORNER,    EW_TRAPEZIUM,
};

static void start_processor(void) {
  i2c_init();
  processor_init();
  for (uint8_t index = 0; index < sizeof CENTRED; index++) processor_set(CENTRED[index], 0x3f, 0x20);
  PROCESSOR_SET(S_CORRECTION, A, 0x0e);
  PROCESSOR_SET(VERTICAL_ZOOM, A, 0x19);
  processor_power(true);
}
#endif

void display_init(void) {
  tick_init();
  while (PAGE_CLEARING) continue; /* Display memory is cleared after a reset. */
  TXT21 = TXT21 & ~(TXT21_DISP_LINES | TXT21_CHAR_SIZE) | SIZES_13 | TXT21_CC_TXT;
  TXT1 |= TXT1_ACQ_OFF; /* Teletext would be written over the rows. */
  osd_hide_all();
  CLUT[BACKGROUND] = 0x008;
  CLUT[FOREGROUND] = 0xfff;
  TEXT_POSITION_VERTICAL = TOP;
  TEXT_AREA_START = LEFT;
  TEXT_AREA_END = LEFT + OSD_COLUMNS;
  RGB_BRIGHTNESS = RGB_BRIGHTNESS_BRI;
  CONFIGURATION = CONFIGURATION_CC | VDS_IN_STEP << CONFIGURATION_VDEL_SHIFT;
  DISPLAY_CONTROL = MIXED_VIDEO;
#ifdef WITH_PROCESSOR
  start_processor();
#endif
}

void display_wait(void) {
  tick_wait();
#ifdef WITH_PROCESSOR
  processor_tick();
#endif
}

void display_show(const char *text) {
  osd_open_row(0);
  osd_box(BACKGROUND);
  osd_colour = FOREGROUND;
  while (*text) osd_character(*text++);
  osd_character(' ');
  osd_close_row();
}
