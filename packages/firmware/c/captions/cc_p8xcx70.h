/*
 * The back end for the P8xCx70. Its display memory should be written only between fields (data sheet, 11.5), so the
 * program keeps time by them. The BUSY interrupt comes as the text starts and again at VSYNC; the CC interrupt, at
 * line 22 and some 800 cycles before the text, tells the two apart. Video mode has no BUSY interrupt, so once anything
 * waits, the display must stay in another mode.
 */
#ifndef CC_P8XCX70_H
#define CC_P8XCX70_H

#include <config.h>

/* A value of DCR: the video, with whatever rows are shown over it. */
#define MIXED_VIDEO 3

/* Sets the display up as captions.h asks, with every row hidden. Call it with the display in video mode. */
void captions_set_up_display(void);

/* Waits for the end of the text in a field. Memory can then be written for some 3000 cycles. */
void field_wait(void);

/* SDCC makes the vector only if the file that has main() sees this. */
void field_interrupt(void) __interrupt(BUSY_INTERRUPT);

#endif
