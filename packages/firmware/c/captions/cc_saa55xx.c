/* The slicer and the scrolling of the SAA55xx, which moves a line only when it is told to (data sheet, 18.1.9, 19.8). */
#include "cc_saa55xx.h"

#include "captions.h"
#include "cc_chip.h"
#include "cc_screen.h"

#define ROW_LINES 13
#define SIZES_13 (1 << TXT21_DISP_LINES_SHIFT | 1 << TXT21_CHAR_SIZE_SHIFT)
#define MIXED_VIDEO 3
#define VDS_IN_STEP 2

/* Lines from VSYNC, and characters and quarters from HSYNC. */
#define TOP 30
#define LEFT 18
#define LEFT_QUARTERS 3

/* The western half of the teletext set has some of them. */
const uint8_t CC_EXTENDED_CODES[CC_EXTENDED_CHARACTERS] = {
    0xc1, 0xc2, 0xc4, 0xc5, 0xab, 0xa7, 0x27, 0xdb, /* Á É Ó Ú Ü ü ‘ ¡ */
    0x00, 0x27, 0xd2, 0x00, 0x00, 0x00, 0x22, 0x22, /* * ’ — © ℠ • “ ” */
    0xe4, 0xcc, 0xea, 0xe5, 0xcd, 0xa9, 0xa5, 0xf9, /* À Â Ç È Ê Ë ë Î */
    0xde, 0xdd, 0x00, 0xda, 0xe3, 0x00, 0x00, 0x00, /* Ï ï Ô Ù ù Û « » */
    0xf0, 0xed, 0xc3, 0x00, 0xe1, 0xe6, 0xe2, 0xf2, /* Ã ã Í Ì ì Ò ò Õ */
    0xef, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, /* õ { } \ ^ _ | ~ */
    0xa8, 0xa4, 0xaa, 0xa6, 0x00, 0xa3, 0xa2, 0x00, /* Ä ä Ö ö ß ¥ ¤ ¦ */
    0xcf, 0xce, 0xfb, 0xfa, 0x00, 0x00, 0x00, 0x00, /* Å å Ø ø ┌ ┐ └ ┘ */
};

void captions_set_up_display(void) {
  TXT21 = TXT21 & ~(TXT21_DISP_LINES | TXT21_CHAR_SIZE) | SIZES_13 | TXT21_CC_TXT;
  TXT18 &= ~TXT18_BS;
  TXT4 &= ~TXT4_EAST_WEST;
  TEXT_POSITION_VERTICAL = TOP;
  TEXT_AREA_START = (uint8_t)(LEFT_QUARTERS << TEXT_AREA_START_HOP_SHIFT | LEFT);
  TEXT_AREA_END = LEFT + CAPTION_COLUMNS;
  CONFIGURATION = CONFIGURATION_CC | VDS_IN_STEP << CONFIGURATION_VDEL_SHIFT;
  cc_load_colours();
  DISPLAY_CONTROL = MIXED_VIDEO;
}

void captions_interrupt(void) __interrupt(CC_INTERRUPT) {
  CC_QUEUE_PAIR(CCDAT1, CCDAT2, STATUS & STATUS_FIELD);
}

void cc_chip_listen(bool on) {
  if (on) TXT21 |= TXT21_CC_ON;
  else TXT21 &= ~TXT21_CC_ON;
  ECC = on;
}

/* This chip may be written at any time. */
void cc_chip_wait(void) {}

/* The scroll registers take effect with the next field, and the map at once, so both change below the text. */
static void wait_for_end_of_text(void) {
  while (!(STATUS & STATUS_BUSY)) continue;
  while (STATUS & STATUS_BUSY) continue;
}

void cc_chip_start_scroll(uint8_t area, uint8_t first) {
  wait_for_end_of_text();
  SCROLL_AREA = area;
  SCROLL_RANGE = (first + (area >> SCROLL_AREA_SSH_SHIFT) + 1) << SCROLL_RANGE_SPS_SHIFT | first;
  TOP_SCROLL_LINE = 0;
  STATUS = STATUS & STATUS_FLR | STATUS_SCON | first;
}

bool cc_chip_scroll(void) {
  if (TOP_SCROLL_LINE == ROW_LINES - 1) return false;
  TOP_SCROLL_LINE++;
  return true;
}

void cc_chip_end_scroll(void) {
  wait_for_end_of_text();
  STATUS &= STATUS_FLR;
}
