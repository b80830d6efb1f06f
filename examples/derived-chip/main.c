/* Catches page 100 in the upper bank of pages, shows it, and sends the start of its first row from the UART. */
#include "chip.h"

__sfr __at(0xfb) PSBANK; /* ROMBK, under the name that SDCC's banked calls use */

#define BLOCK 8
#define FIRST_ROW 0x6c20 /* of that block, in the upper bank */
#define COLUMNS 32
#define DO_CARE 0x10
#define NOT_HELD 0x08
#define PBLF 0x20

__xdata char line[COLUMNS + 1];
volatile __bit sending;

void report(const char *text) __banked;

void serial_interrupt(void) __interrupt(SERIAL_INTERRUPT) {
  SCON &= ~SCON_TI;
  sending = 0;
}

/* One data pointer reads the page memory, and the other writes the copy. */
static void copy_row(void) __naked {
  __asm
    mov dptr, #FIRST_ROW
    inc _AUXR1
    mov dptr, #_line
    mov r7, #COLUMNS
  1$:
    inc _AUXR1
    movx a, @dptr
    inc dptr
    inc _AUXR1
    movx @dptr, a
    inc dptr
    djnz r7, 1$
    inc _AUXR1
    ret
  __endasm;
}

static void catch_page_100(void) {
  TXT2 = TXT2_ACQ_BANK | BLOCK << TXT2_REQ_SHIFT;
  TXT3 = DO_CARE | NOT_HELD | 1;
  TXT3 = DO_CARE | 0;
  TXT3 = DO_CARE | 0;
  TXT15 = TXT15_MICRO_BANK | BLOCK;
  do {
    TXT9 = 25;
    TXT10 = 9;
  } while (TXT11 & PBLF);
  for (volatile unsigned wait = 20000; wait; wait--) continue; /* The rows follow the header. */
}

void main(void) {
  TMOD = 0x20; /* 4800 baud from timer 1 */
  TH1 = 0xf3;
  TL1 = TH1;
  PCON = PCON_SMOD;
  TR1 = 1;
  SCON = SCON_SM1;
  IEN1 = IEN1_ES;
  EA = 1;

  while (PAGE_CLEARING) continue;
  TEXT_POSITION_VERTICAL = 40;
  TEXT_AREA_START = 14;
  TEXT_AREA_END = 54;
  CONFIGURATION = 2 << CONFIGURATION_VDEL_SHIFT;
  TXT14 = TXT14_DISPLAY_BANK | BLOCK;
  TXT5 = TXT5_BKGND_OUT | TXT5_BKGND_IN | TXT5_TEXT_OUT | TXT5_TEXT_IN;
  catch_page_100();
  copy_row();
  report(line);
  for (;;) continue;
}
