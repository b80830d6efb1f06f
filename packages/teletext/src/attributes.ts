/**
 * The spacing attributes (EN 300 706, 12.2), and those that the SAA55xx adds for menus (data sheet, Fig. 30).
 * A colour's code is that of black plus 1 for red, 2 for green and 4 for blue.
 */
export const Attribute = {
  alphaBlack: 0x00,
  alphaRed: 0x01,
  alphaGreen: 0x02,
  alphaYellow: 0x03,
  alphaBlue: 0x04,
  alphaMagenta: 0x05,
  alphaCyan: 0x06,
  alphaWhite: 0x07,
  flash: 0x08,
  steady: 0x09,
  endBox: 0x0a,
  startBox: 0x0b,
  normalSize: 0x0c,
  doubleHeight: 0x0d,
  doubleWidth: 0x0e,
  doubleSize: 0x0f,
  mosaicBlack: 0x10,
  mosaicRed: 0x11,
  mosaicGreen: 0x12,
  mosaicYellow: 0x13,
  mosaicBlue: 0x14,
  mosaicMagenta: 0x15,
  mosaicCyan: 0x16,
  mosaicWhite: 0x17,
  conceal: 0x18,
  contiguous: 0x19,
  separated: 0x1a,
  twist: 0x1b,
  blackBackground: 0x1c,
  newBackground: 0x1d,
  holdMosaics: 0x1e,
  releaseMosaics: 0x1f,
  osdBackgroundBlack: 0xb0,
  osdBackgroundWhite: 0xb7,
  osdNormalSize: 0xbc,
  osdDoubleHeight: 0xbd,
  osdDoubleWidth: 0xbe,
  osdDoubleSize: 0xbf,
} as const;

/** The code of a space; those below it are attributes. */
export const SPACE = 0x20;
