/*
 * The displayed and the hidden caption memory. Both live in display memory, which has room for 15 rows in all: a row
 * gets its place when it is first written, and the display map shows the rows of one memory.
 */
#ifndef CC_SCREEN_H
#define CC_SCREEN_H

#include <stdint.h>

#define CC_LAST_ROW 15

/* A word of display memory (P8xCx70 data sheet, Tables 54 and 55). */
typedef volatile uint16_t __xdata CcCell;
#define CC_COLOUR_SHIFT 8
#define CC_SERIAL 0x800
#define CC_ITALIC 0x100
#define CC_FLASH 0x080
#define CC_BOX 0x040
#define CC_UNDERLINE 0x010
#define CC_BACKGROUND 0x00f

/* A cell through which the picture is seen. */
#define CC_EMPTY CC_SERIAL

enum { CC_DISPLAYED = 0, CC_HIDDEN = 16 };

/* Gives the CLUT the colours that captions.h asks for. */
void cc_load_colours(void);

/* Erases both memories, whatever state they were in. */
void cc_screen_reset(void);

/* The cells of a row, from column 0. */
CcCell *cc_row(uint8_t memory, uint8_t row);

void cc_empty_cells(CcCell *cell, uint8_t count);
void cc_erase(uint8_t memory);
void cc_swap(void);

/* These three work on the displayed memory. Rows that move off the screen are lost. */
void cc_erase_above(uint8_t row);
void cc_move_rows(uint8_t from, uint8_t to);
void cc_scroll_softly(uint8_t top, uint8_t base);

/* Tidies up when a scroll is over. */
void cc_screen_tick(void);

#endif
