/** The registers of the 83C055's on-screen display (data sheet, 13.6 to 13.9 and Table 36). */
import { bit, bits, type Registers, type RegisterTable } from "@tv/sim";

export const OSD_REGISTERS = {
  OSAT: {
    address: 0x98,
    about: "On-screen attributes, stored with each write to OSDT",
    fields: {
      B_E: bit(4, "show the background colour, not video; with New Line, end the display"),
      COLOUR: bits(2, 0, "foreground colour; with BSpace or SplitBSpace, background colour; with New Line, SR, D, Sh"),
    },
  },
  OSDT: {
    address: 0x99,
    about: "On-screen data: a write goes to display RAM",
    fields: { CODE: bits(5, 0, "the character") },
  },
  OSAD: {
    address: 0x9a,
    about: "On-screen address",
    fields: { ADDRESS: bits(6, 0, "where the next write to OSDT goes; it counts up") },
  },
  OSCON: {
    address: 0xc0,
    about: "OSD control",
    fields: {
      IV: bit(7, "VSYNC has begun; the call to its vector clears this"),
      PV: bit(6, "VSYNC is active low"),
      LV: bit(5, "count lines from the trailing edge of VSYNC, not the leading edge"),
      PH: bit(4, "HSYNC is active low"),
      PC: bit(3, "VCTRL is active low"),
      PO: bit(2, "VID2 to VID0 are active low"),
      DH: bit(1, "double every height, for a display that is not interlaced"),
      BFE: bit(0, "BF goes low for foreground dots"),
    },
  },
  OSMOD: {
    address: 0xc1,
    about: "OSD mode",
    fields: {
      WC: bit(7, "characters are 12 dots wide, not 14"),
      MODE: bits(5, 4, "0 off, 1 running but hidden, 2 text over video, 3 text with no video"),
      SHM: bits(2, 0, "light for shadows: from the south-west (0) clockwise to the south-east (6); 7 all round"),
    },
  },
  OSORG: {
    address: 0xc2,
    about: "OSD origin",
    fields: {
      HS: bits(7, 3, "horizontal start, in fours of dots"),
      VS: bits(2, 0, "vertical start, in fours of lines"),
    },
  },
  RAMCHR: { address: 0xc3, about: "For factory tests only" },
  RAMATT: { address: 0xc4, about: "For factory tests only" },
} satisfies RegisterTable;

export type OsdRegisters = Registers<typeof OSD_REGISTERS>;

/** OSMOD.MODE (Table 27). */
export const MODE = { off: 0, hidden: 1, overVideo: 2, noVideo: 3 } as const;

/** The special characters (Table 19). */
export const CODE = { newLine: 0x3d, bSpace: 0x3e, splitBSpace: 0x3f } as const;

/** What OSAT.COLOUR means with New Line (Table 20). */
export const NEXT_ROW = { short: 0b100, double: 0b010, shadow: 0b001 } as const;

/** The bits of a dot in `Mtv83c055Display.outputs`: the levels of the five output pins. */
export const MTV83C055_OUTPUTS = { VID0: 1, VID1: 2, VID2: 4, VCTRL: 8, BF: 16 } as const;
export const VID = MTV83C055_OUTPUTS.VID0 | MTV83C055_OUTPUTS.VID1 | MTV83C055_OUTPUTS.VID2;
