/*
 * Colour is part of each character's word, but every other style needs a cell for a serial attribute. A mid-row code
 * brings its own. Text that starts anywhere else takes the blank cell to its left, which is seen as a solid space.
 */
#include "cc_commands.h"

#include "cc_chip.h"
#include "cc_screen.h"

/* First bytes, and where the second bytes of each group start. */
enum { BACKGROUNDS = 0x10, MID_ROW, EXTENDED, MORE_EXTENDED, TABS = 0x17 };
enum { SPECIALS = 0x30, TRANSPARENT_SPACE = 0x39, PREAMBLES = 0x40 };
enum { TO1 = 0x21, TO3 = 0x23, BT = 0x2d, FA, FAU };

/* Bits of the second byte of a preamble, mid-row or background code. */
#define UNDERLINED 0x01
#define INDENTED 0x10
#define LOWER_ROW 0x20
#define CHOICE(second) ((second) >> 1 & 7)
#define ITALICS_CHOICE 7
#define INDENT_COLUMNS 4

/* The ROM has the special characters just below the space. */
#define SPECIAL_CODE(second) ((second) - ' ')

/* CLUT entries. The backgrounds follow the foregrounds. */
enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, FIRST_BACKGROUND };
static const uint8_t COLOURS[] = {WHITE, GREEN, BLUE, CYAN, RED, YELLOW, MAGENTA, BLACK};

/* The row of a preamble, by its first byte and LOWER_ROW. */
static const uint8_t PREAMBLE_ROWS[] = {11, 0, 1, 2, 3, 4, 12, 13, 14, 15, 5, 6, 7, 8, 9, 10};

#define PLAIN (CC_SERIAL | CC_BOX | FIRST_BACKGROUND + BLACK)
#define IS_SERIAL(word) ((word) & CC_SERIAL)

enum { POP_ON, PAINT_ON, ROLL_UP, TEXT };
static uint8_t style;
static uint8_t roll_up_rows;

/* The column goes on to 33, which means that the last character is in column 32 and the next will replace it. */
static uint8_t row, column;
static uint8_t colour;
static uint16_t attribute;

/* The cursor's cell, which is known while characters follow one another. */
static CcCell *cell;
static __bit in_a_run;

static void find_cell(void) {
  if (column > CC_LAST_COLUMN) column = CC_LAST_COLUMN;
  cell = cc_row(style == POP_ON ? CC_HIDDEN : CC_DISPLAYED, row) + column;
  cc_chip_wait();
}

/* Empties the cursor's cell. Text to its right keeps a background, and a solid space that led to it goes too. */
static void empty_cell(void) {
  find_cell();
  *cell = IS_SERIAL(cell[1]) ? CC_EMPTY : attribute;
  if (IS_SERIAL(cell[-1]) && (column == 1 || cell[-2] == CC_EMPTY)) cell[-1] = CC_EMPTY;
}

static void put_attribute(void) {
  find_cell();
  *cell = attribute;
  column++;
}

/* Replaces the space that was sent for older decoders. In column 1 there is none, and the cell to its left will do. */
static void replace_by_attribute(void) {
  if (column == 1) return;
  column--;
  put_attribute();
}

static void underline_by(uint8_t second) {
  attribute &= ~(CC_UNDERLINE | CC_FLASH);
  if (second & UNDERLINED) attribute |= CC_UNDERLINE;
}

static void choose_pen(uint8_t second) {
  underline_by(second);
  if (CHOICE(second) == ITALICS_CHOICE) {
    attribute |= CC_ITALIC;
  } else {
    attribute &= ~CC_ITALIC;
    colour = COLOURS[CHOICE(second)];
  }
}

/* The roll-up window moves with its text, and no further up than it fits. */
static void move_window(uint8_t base) {
  if (base < roll_up_rows) base = roll_up_rows;
  if (base != row) cc_move_rows(row, base);
  row = base;
}

static void preamble(uint8_t first, uint8_t second) {
  uint8_t named = PREAMBLE_ROWS[(uint8_t)((first & 7) << 1 | (second & LOWER_ROW) >> 5)];
  if (!named) return;
  if (style == ROLL_UP) move_window(named);
  cc_start_row(style < ROLL_UP ? named : row);
  if (second & INDENTED) {
    underline_by(second);
    column += CHOICE(second) * INDENT_COLUMNS;
  } else {
    choose_pen(second);
  }
}

static void roll_up(uint8_t rows) {
  if (style != ROLL_UP) {
    cc_reset(false);
    style = ROLL_UP;
  } else if (rows < roll_up_rows) {
    cc_erase_above(row - rows + 1);
  }
  roll_up_rows = rows;
  move_window(row);
}

static void carriage_return(void) {
  if (style < ROLL_UP) return;
  if (style == ROLL_UP) cc_scroll_softly(row - roll_up_rows + 1, row);
  else if (row < CC_LAST_ROW) row++;
  else cc_move_rows(CC_LAST_ROW, CC_LAST_ROW - 1);
  cc_start_row(row);
}

static void delete_to_end_of_row(void) {
  if (column > CC_LAST_COLUMN) return;
  find_cell();
  cc_empty_cells(cell, CC_LAST_COLUMN + 1 - column);
  empty_cell();
}

static void command(uint8_t second) {
  switch (second) {
    case RCL: style = POP_ON; break;
    case RDC: style = PAINT_ON; break;
    case RU2:
    case RU3:
    case RU4: roll_up(second - RU2 + 2); break;
    case TR: cc_reset(true); break;
    case CR: carriage_return(); break;
    case DER: delete_to_end_of_row(); break;
    case EDM: cc_erase(CC_DISPLAYED); break;
    case ENM: cc_erase(CC_HIDDEN); break;
    case EOC:
      style = POP_ON;
      cc_swap();
      break;
    case BS:
      if (column == 1) break;
      column--;
      empty_cell();
      break;
    case FON:
      attribute |= CC_FLASH;
      put_attribute();
      break;
  }
}

static void mid_row_or_special(uint8_t second) {
  if (second < SPECIALS) {
    choose_pen(second);
    put_attribute();
  } else if (second == TRANSPARENT_SPACE) {
    empty_cell();
    column++;
  } else {
    cc_character(SPECIAL_CODE(second));
  }
}

static void extended_character(uint8_t index) {
  if (!CC_EXTENDED_CODES[index]) return;
  if (column > 1) column--;
  cc_character(CC_EXTENDED_CODES[index]);
}

/* The display can mesh only the whole screen, so a translucent background is solid. */
static void background(uint8_t second) {
  if (second >= SPECIALS) return;
  attribute = attribute & ~CC_BACKGROUND | CC_BOX | FIRST_BACKGROUND + COLOURS[CHOICE(second)];
  replace_by_attribute();
}

static void tab_or_attribute(uint8_t second) {
  if (second >= TO1 && second <= TO3) {
    column += second - TO1 + 1;
    if (column > CC_LAST_COLUMN) column = CC_LAST_COLUMN;
  }
  if (second < BT || second > FAU) return;
  if (second == BT) {
    attribute &= ~CC_BOX;
  } else {
    colour = BLACK;
    attribute &= ~CC_ITALIC;
    underline_by(second);
  }
  replace_by_attribute();
}

void cc_code(uint8_t first, uint8_t second) {
  in_a_run = 0;
  if (second >= PREAMBLES) preamble(first, second);
  else if (CC_IS_COMMAND(first, second)) command(second);
  else if (first == BACKGROUNDS) background(second);
  else if (first == MID_ROW) mid_row_or_special(second);
  else if (first == EXTENDED) extended_character(second - ' ');
  else if (first == MORE_EXTENDED) extended_character(second);
  else if (first == TABS) tab_or_attribute(second);
}

void cc_character(uint8_t code) {
  if (in_a_run && column <= CC_LAST_COLUMN) {
    cc_chip_wait();
  } else {
    find_cell();
    if (IS_SERIAL(cell[-1]) || (uint8_t)cell[-1] == ' ') cell[-1] = attribute;
    in_a_run = 1;
  }
  *cell++ = colour << CC_COLOUR_SHIFT | code;
  column++;
}

void cc_start_row(uint8_t number) {
  row = number;
  column = 1;
  colour = WHITE;
  attribute = PLAIN;
  in_a_run = 0;
}

void cc_reset(bool text) {
  cc_screen_reset();
  style = text ? TEXT : POP_ON;
  cc_start_row(text ? 1 : CC_LAST_ROW);
}
