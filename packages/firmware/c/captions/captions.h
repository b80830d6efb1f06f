/*
 * The line 21 command interpreter (P8xCx70 data sheet, 17.2; 47 CFR 79.101), for any chip with the CC mode display.
 * Link the files of this folder with one back end: cc_p8xcx70.c, or cc_saa55xx.c for the SAA55xx and the TDA955x.
 *
 * The display must be in CC mode, with 13 lines a row, CAPTION_COLUMNS columns, the CC bit set, and the colours black,
 * red, green, yellow, blue, magenta, cyan and white twice over in the CLUT. While a service is shown, it has rows 1 to
 * 15 and their memory; row 0, with words 16 to 49, stays the program's. The variables take 250 bytes of MOVX RAM.
 */
#ifndef CAPTIONS_H
#define CAPTIONS_H

#include <config.h>
#include <stdint.h>

/* 32 characters, with a cell for an attribute on each side. */
#define CAPTION_COLUMNS 34

/* The services. SERVICE_XDS shows what the Extended Data Services have said. */
enum { CC1, CC2, CC3, CC4, TEXT1, TEXT2, TEXT3, TEXT4, SERVICE_XDS, SERVICE_OFF, SERVICE_COUNT };

extern const char SERVICE_NAMES[SERVICE_COUNT][4];

/* Starts listening, with no service shown and nothing known of the programme. Call it again on a change of channel. */
void captions_start(void);

/* Forgets what has been heard, and leaves the display alone. So does captions_tick while no service is shown. */
void captions_forget(void);

/* For the captions key: CC1, then each service that has been heard, and then SERVICE_OFF. */
uint8_t captions_service_after(uint8_t service);

/* Erases rows 1 to 15, and shows a service there. XDS is decoded whichever it is. */
void captions_show(uint8_t service);

/* Erases them, and stops listening. */
void captions_stop(void);

/* Call 50 or 60 times a second. */
void captions_tick(void);

/* SDCC makes the vector only if the file that has main() sees this. */
void captions_interrupt(void) __interrupt(CC_INTERRUPT);

#endif
