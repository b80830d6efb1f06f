/** The bits of the text registers that teletext acquisition owns (SAA55xx data sheet, Tables 4 and 5). */
import { bit, bits, type RegisterTable } from "@tv/sim";

export const REGISTERS = {
  TXT0: {
    address: 0xc0,
    about: "Text register 0",
    fields: {
      X24_POSN: bit(7, "Store packet 24 in the page, not in the extension packet memory"),
      DISABLE_HEADER_ROLL: bit(4, "Write no rolling headers or time"),
      VPS_ON: bit(1, "Acquire VPS data"),
    },
  },
  TXT1: {
    address: 0xc1,
    about: "Text register 1",
    fields: {
      EXT_PKT_OFF: bit(7, "Acquire no extension packets; block 9 holds a page"),
      EIGHT_BIT: bit(6, "Store packets 0 to 24 unchecked"),
      ACQ_OFF: bit(5, "Write nothing into display memory"),
      X26_OFF: bit(4, "Do not process packet 26"),
    },
  },
  TXT2: {
    address: 0xc2,
    about: "Text register 2",
    fields: {
      ACQ_BANK: bit(7, "TXT3 reaches the requests of bank 1"),
      REQ: bits(6, 3, "The page request that TXT3 reaches"),
      SC: bits(2, 0, "The column of that request"),
    },
  },
  TXT3: {
    address: 0xc3,
    about: "Text register 3",
    access: "write-only",
    fields: { PRD: bits(4, 0, "Page request data") },
  },
  TXT8: {
    address: 0xc8,
    about: "Text register 8",
    fields: {
      FLICKER_STOP_ON: bit(6, "Disable the flicker stopper, which guards characters from packet 26"),
      DISABLE_SPANISH: bit(4, "Treat packet 26 of Spanish pages like any other"),
      PKT_26_RECEIVED: bit(3, "Packet 26 has written a character", "clear-only"),
    },
  },
  TXT13: {
    address: 0xf8,
    about: "Text register 13",
    fields: {
      VPS_RECEIVED: bit(7, "VPS data has been acquired", "clear-only"),
      TEXT_525: bit(4, "525-line teletext is being received", "read-only"),
      TEXT_625: bit(3, "625-line teletext is being received", "read-only"),
      PKT_8_30: bit(2, "A packet 8/30, or 4/30 on 525 lines, has been detected", "clear-only"),
      FASTEXT: bit(1, "A packet 27/0 has been detected", "clear-only"),
    },
  },
} satisfies RegisterTable;
