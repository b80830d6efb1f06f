#include "alphabets.h"

#include <config.h>
#include <stdbool.h>

/* Values of TXT18.BS. */
enum { LATIN, GREEK, CYRILLIC, ARABIC };

typedef struct {
  const char __code *name;
  uint8_t national_table;
  bool east;
  uint8_t script;
  uint8_t languages_in_script; /* A bit for each language. */
} Alphabet;

static const Alphabet ALPHABETS[ALPHABET_COUNT] = {
    {"West Europe", 0, false, LATIN, 0},
    {"East Europe", 1, true, LATIN, 0},
    {"Turkish", 2, false, LATIN, 0},
    {"Balkan", 3, true, LATIN, 0},
    {"Baltic", 14, true, LATIN, 0},
    {"Cyrillic", 4, true, CYRILLIC, 1 << 0 | 1 << 4 | 1 << 5},
    {"Greek", 6, false, GREEK, 1 << 7},
    {"Arabic", 8, false, ARABIC, 1 << 7},
};

static const Alphabet __code *__idata chosen = ALPHABETS;

const char __code *alphabet_name(uint8_t alphabet) {
  return ALPHABETS[alphabet].name;
}

void alphabet_select(uint8_t alphabet) {
  chosen = &ALPHABETS[alphabet];
  TXT18 = TXT18 & TXT18_BS | chosen->national_table << TXT18_NOT_SHIFT;
  if (chosen->east) TXT4 |= TXT4_EAST_WEST;
  else TXT4 &= ~TXT4_EAST_WEST;
}

void alphabet_follow(uint8_t language) {
  uint8_t txt18 = TXT18 & TXT18_NOT | (chosen->languages_in_script & 1 << language ? chosen->script : LATIN);
  if (TXT18 != txt18) TXT18 = txt18;
}
