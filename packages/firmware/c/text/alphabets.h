/* The character sets that a viewer can choose from (SAA55xx data sheet, 19.10.2). */
#ifndef ALPHABETS_H
#define ALPHABETS_H

#include <stdint.h>

#define ALPHABET_COUNT 8

const char __code *alphabet_name(uint8_t alphabet);

/* Chooses the region. A page's three language bits mean different things in each. */
void alphabet_select(uint8_t alphabet);

/* Shows a page in the region's own script if its language is written in that, and otherwise in Latin letters. */
void alphabet_follow(uint8_t language);

#endif
