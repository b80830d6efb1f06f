/* What the interpreter needs of a chip. A back end gives these and captions_interrupt. */
#ifndef CC_CHIP_H
#define CC_CHIP_H

#include <stdbool.h>
#include <stdint.h>

#define CC_EXTENDED_CHARACTERS 64

/* The ROM's code for each of the characters 12H 20H to 13H 3FH, or 0 where it has none. */
extern const uint8_t CC_EXTENDED_CODES[CC_EXTENDED_CHARACTERS];

/* Turns the slicer and its interrupt on or off. */
void cc_chip_listen(bool on);

/* Returns when display memory can be written for some 700 cycles. */
void cc_chip_wait(void);

/*
 * Starts to scroll by one row. The map entries from `first` on, one more than there are rows, pass through the area.
 * @param area - The rows less one in the upper four bits, and the top row in the lower.
 */
void cc_chip_start_scroll(uint8_t area, uint8_t first);

/* Called once a tick from then on. False when the scroll is over. */
bool cc_chip_scroll(void);

/* Turns the scroll area off. */
void cc_chip_end_scroll(void);

/* The pairs of bytes that wait to be interpreted. */
#define CC_QUEUE_LENGTH 16
extern __xdata struct CcQueue {
  uint8_t first[CC_QUEUE_LENGTH];
  uint8_t second[CC_QUEUE_LENGTH];
  uint8_t in_field_2[CC_QUEUE_LENGTH];
} cc_queue;
extern volatile uint8_t cc_queue_end;

/* For the interrupt. A call from there would make it save every register. */
#define CC_QUEUE_PAIR(first_byte, second_byte, field_2) \
  do {                                                  \
    cc_queue.first[cc_queue_end] = (first_byte);        \
    cc_queue.second[cc_queue_end] = (second_byte);      \
    cc_queue.in_field_2[cc_queue_end] = (field_2);      \
    cc_queue_end = cc_queue_end + 1 & CC_QUEUE_LENGTH - 1; \
  } while (0)

#endif
