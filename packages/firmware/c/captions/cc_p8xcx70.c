#include "cc_p8xcx70.h"

#include "captions.h"
#include "cc_chip.h"
#include "cc_screen.h"
#include "drivers/cc_memory.h"

/* Lines from VSYNC, and characters and quarters from HSYNC. */
#define TOP 34
#define LEFT 18
#define LEFT_QUARTERS 3

/* They fill column 0 of the ROM but for its first code, and columns B, C and D. The apostrophe is the basic one. */
const uint8_t CC_EXTENDED_CODES[CC_EXTENDED_CHARACTERS] = {
    0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x27, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f,
    0xb0, 0xb1, 0xb2, 0xb3, 0xb4, 0xb5, 0xb6, 0xb7, 0xb8, 0xb9, 0xba, 0xbb, 0xbc, 0xbd, 0xbe, 0xbf,
    0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0xca, 0xcb, 0xcc, 0xcd, 0xce, 0xcf,
    0xd0, 0xd1, 0xd2, 0xd3, 0xd4, 0xd5, 0xd6, 0xd7, 0xd8, 0xd9, 0xda, 0xdb, 0xdc, 0xdd, 0xde, 0xdf,
};

/* From the CC interrupt to the first line of text, and from there to VSYNC. */
static volatile __bit text_due;
static volatile __bit text_begun;
/* From when the end of the text is seen to the CC interrupt. It spares most waits a read of the status register. */
static volatile __bit window_open;

void captions_set_up_display(void) {
  for (uint8_t row = 0; row <= CC_LAST_ROW; row++) DISPLAY_MEMORY[row] = 0;
  cc_load_colours();
  TVPR = TOP;
  THPR = (uint8_t)(LEFT_QUARTERS << THPR_HOP_SHIFT | LEFT);
  TAER = LEFT + CAPTION_COLUMNS;
  BR = BR_BRI;
  CONFR = CONFR_CC | CONFR_ADJ;
  SR = SR_H_V;
  BWC &= ~BWC_BUSY;
  EBUSY = 1;
}

void captions_interrupt(void) __interrupt(CC_INTERRUPT) {
  RCC = 0;
  text_due = 1;
  window_open = 0;
  CC_QUEUE_PAIR(CCData1, CCData2, SR & SR_FIELD);
}

void field_interrupt(void) __interrupt(BUSY_INTERRUPT) {
  RBUSY = 0;
  text_begun = text_due;
  text_due = 0;
}

void field_wait(void) {
  if (text_begun && !(SR & SR_BUSY)) text_begun = 0;
  /* The emulator skips over an instruction that jumps to itself. */
  __asm__("jnb _text_begun, .");
  cc_chip_wait();
}

void cc_chip_listen(bool on) {
  ECC = on;
}

void cc_chip_wait(void) {
  if (window_open) return;
  __asm__("jb _text_due, .");
  while (SR & SR_BUSY) continue;
  window_open = 1;
  /* The CC interrupt may have come just now. */
  if (text_due) window_open = 0;
}

void cc_chip_start_scroll(uint8_t area, uint8_t first) {
  cc_chip_wait();
  SSACR = area;
  SRRR = (first + (area >> SSACR_SSH_SHIFT) + 1) << SRRR_SPS_SHIFT | first;
  SR = SR_H_V | SR_SCON | SR_SCRL;
}

bool cc_chip_scroll(void) {
  return SR & SR_SCRL;
}

void cc_chip_end_scroll(void) {
  cc_chip_wait();
  SR = SR_H_V;
}
