/* What the codes and characters of one service do: the styles of captioning, the cursor and the pen. */
#ifndef CC_COMMANDS_H
#define CC_COMMANDS_H

#include <stdbool.h>
#include <stdint.h>

/* The first byte of a command is 14H in field 1 and 15H in field 2. Encoders mix them up, so either will do. */
#define CC_COMMAND 0x14
#define CC_IS_COMMAND(first, second) (((first) | 1) == (CC_COMMAND | 1) && (second) <= EOC)

/* The second bytes, by their names in the standard. */
enum { RCL = 0x20, BS, AOF, AON, DER, RU2, RU3, RU4, FON, RDC, TR, RTD, EDM, CR, ENM, EOC };

#define CC_LAST_COLUMN 32

/* Erases everything, and gets ready for text or for pop-on captions. */
void cc_reset(bool text);

/* A code as channel 1 has it. The first byte is from 10H to 17H, and the second from 20H to 7FH. */
void cc_code(uint8_t first, uint8_t second);

/* A code of the character ROM. */
void cc_character(uint8_t code);

/* Puts the cursor at the start of a row from 1 to 15, with a plain white pen. */
void cc_start_row(uint8_t row);

#endif
