/*
 * The back end for the P8xCx70. Its display memory should be written only between fields (data sheet, 11.5), so the
 * program keeps time by them: the BUSY interrupt comes below the last line of text, and opens a window that the CC
 * interrupt closes, at line 22 of the next field and some 800 cycles before the first line of text.
 */
#ifndef CC_P8XCX70_H
#define CC_P8XCX70_H

#include <config.h>

/* Sets the display up as captions.h asks, with every row hidden. Call it with the display in video mode. */
void captions_set_up_display(void);

/* Waits for the end of the text in a field. Memory can then be written for some 3000 cycles. */
void field_wait(void);

/* SDCC makes the vector only if the file that has main() sees this. */
void field_interrupt(void) __interrupt(BUSY_INTERRUPT);

#endif
