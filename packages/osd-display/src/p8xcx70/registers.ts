/** The display's registers (P8xCx70, Table 3 and 18.9). Most are the SAA55xx's under other names. */
import { bit, bits, type Registers, type RegisterTable } from "@tv/sim";
import { DISPLAY_MMRS as SAA55XX } from "../saa55xx/registers.js";

export const DISPLAY_SFRS = {
  BWC: {
    address: 0xeb,
    about: "BUSY interrupt and watchdog control",
    fields: { BUSY: bit(0, "Keep BUSY from requesting its interrupt") },
  },
} satisfies RegisterTable;

export const DISPLAY_MMRS = {
  DCR: {
    ...SAA55XX.DISPLAY_CONTROL,
    fields: { ...SAA55XX.DISPLAY_CONTROL.fields, FLF: bit(3, "Flash at about 2 Hz, not 1 Hz") },
  },
  TVPR: SAA55XX.TEXT_POSITION_VERTICAL,
  THPR: SAA55XX.TEXT_AREA_START,
  FCR: SAA55XX.FRINGING_CONTROL,
  TAER: SAA55XX.TEXT_AREA_END,
  SSACR: SAA55XX.SCROLL_AREA,
  SRRR: SAA55XX.SCROLL_RANGE,
  BR: {
    ...SAA55XX.RGB_BRIGHTNESS,
    fields: { FBPOL: bit(7, "FBL is low for RGB and high for video"), BRI: SAA55XX.RGB_BRIGHTNESS.fields.BRI },
  },
  SR: {
    address: 0x87f8,
    about: "Display status, which is one register to read and another to write",
    fields: {
      BUSY: SAA55XX.STATUS.fields.BUSY,
      H_V: bit(6, "When written: BUSY lasts for the whole text area, not for each of its lines"),
      SCON: bit(5, "When written: enable the scroll area"),
      FIELD: bit(5, "The second field", "read-only"),
      SCRL: bit(4, "A soft scroll is under way. 1 starts one; 0 ends it, or else scrolls by a row at once"),
      SCR: bits(3, 0, "The map entry at the top of the scroll area", "read-only"),
    },
  },
  HSDR: SAA55XX.HSYNC_DELAY,
  OEAR: { address: 0x87fd, about: "Odd/even align", fields: { OEA: bits(6, 0, "Delay of H50, in steps of 12 dots") } },
  RESERVED: { address: 0x87fe, about: "Reserved", fields: {} },
  CONFR: {
    ...SAA55XX.CONFIGURATION,
    fields: {
      CC: SAA55XX.CONFIGURATION.fields.CC,
      PLUS: bit(6, "FBL is active a dot after RGB"),
      ADJ: bit(5, "FBL is active in step with RGB"),
      MIN: bit(4, "FBL is active a dot before RGB"),
    },
  },
} satisfies RegisterTable;

export type DisplayRegisters = Registers<typeof DISPLAY_SFRS & typeof DISPLAY_MMRS>;

/** The display memory in the MOVX space (Fig. 20). */
export const DISPLAY_RAM = { address: 0x8000, words: 560 };

/** Where MOVX reads the character ROM (18.10.2). */
export const CHARACTER_ROM_ADDRESS = 0xc000;
