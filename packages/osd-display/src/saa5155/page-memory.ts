/** The words of the SAA5155's page memory (data sheet, Tables 1 and 2). The sheet's b1 is bit 0. */

export const COLUMNS = 40;
export const ROWS = 21;

/** The word of page memory that holds the screen attributes. */
export const SCREEN_WORD = 1000;
export const PAGE_WORDS = 1024;

/** Bits of every cell. A colour has red in its lowest bit, then green and blue. */
export const CELL = { code: 0x007f, graphic: 0x0080, outputsOff: 0x0100, flash: 0x8000 } as const;
export const ALPHANUMERIC = { doubleHeight: 0x1000, doubleWidth: 0x2000, inversion: 0x4000 } as const;
export const DELIMITER = { conceal: 0x0080, box: 0x0100, underline: 0x8000 } as const;
export const FOREGROUND_SHIFT = 9;
export const BACKGROUND_SHIFT = 12;
export const COLOUR = 0b111;
export const WHITE = 7;

/** A graphic character with this bit of its code is contiguous; without it, separated. */
export const CONTIGUOUS = 0x20;

/** The bits of the screen attributes. */
export const SCREEN = {
  mode: 0x0003,
  header: 0x0004,
  text: 0x0008,
  reveal: 0x0010,
  normalSize: 0x0020,
  bottom: 0x0040,
  interlace: 0x0080,
  gpo: 0x0100,
  rounding: 0x0200,
  unused: 0xfc00,
} as const;

/** The values of the screen attributes' `mode`. */
export const MODE = { tvOnly: 0, boxing: 1, textOnly: 2, superimpose: 3 } as const;

/** The screen attributes of a page that brings none, apart from the mode. */
export const USUAL_SCREEN = SCREEN.header | SCREEN.text | SCREEN.normalSize | SCREEN.interlace | SCREEN.rounding;
