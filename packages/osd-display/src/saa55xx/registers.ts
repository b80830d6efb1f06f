/** The display's bits of the special function registers (SAA55xx, Tables 4 and 5), and its own registers (Table 34). */
import { bit, bits, type Registers, type RegisterTable } from "@tv/sim";

const DISPLAY_MODE_FIELDS = {
  BKGND_OUT: bit(7, "Background colour displayed outside teletext boxes"),
  BKGND_IN: bit(6, "Background colour displayed inside teletext boxes"),
  COR_OUT: bit(5, "Contrast reduced outside teletext and OSD boxes"),
  COR_IN: bit(4, "Contrast reduced inside teletext and OSD boxes"),
  TEXT_OUT: bit(3, "Text displayed outside teletext boxes"),
  TEXT_IN: bit(2, "Text displayed inside teletext boxes"),
  PICTURE_ON_OUT: bit(1, "Video displayed outside teletext boxes"),
  PICTURE_ON_IN: bit(0, "Video displayed inside teletext boxes"),
};

export const DISPLAY_SFRS = {
  TXT0: {
    address: 0xc0,
    about: "Text register 0",
    fields: {
      DISPLAY_X24: bit(6, "Display row 24 from the extension packet memory"),
      AUTO_FRAME: bit(5, "Switch the FRAME output off while any video is displayed"),
      DISPLAY_STATUS_ROW_ONLY: bit(3, "Display only row 24"),
      DISABLE_FRAME: bit(2, "Hold the FRAME output low"),
    },
  },
  TXT1: {
    address: 0xc1,
    about: "Text register 1",
    fields: {
      FIELD_POLARITY: bit(2, "VSYNC comes in the second half of a line in the even field"),
      H_POLARITY: bit(1, "The reference edge of HSYNC is the falling one"),
      V_POLARITY: bit(0, "The reference edge of VSYNC is the falling one"),
    },
  },
  TXT4: {
    address: 0xc4,
    about: "Text register 4",
    fields: {
      OSD_BANK_ENABLE: bit(7, "Codes 80H to 9FH are 32 more OSD shapes in graphics mode"),
      QUAD_WIDTH_ENABLE: bit(6, "Two double width codes in a row give quadruple width"),
      EAST_WEST: bit(5, "Eastern letters in place of western ones at codes D0H to FFH"),
      DISABLE_DOUBLE_HEIGHT: bit(4, "Ignore the double height of codes 0DH and 0FH"),
      B_MESH_ENABLE: bit(3, "Mesh black backgrounds"),
      C_MESH_ENABLE: bit(2, "Mesh coloured backgrounds"),
      TRANS_ENABLE: bit(1, "Display video in place of black backgrounds"),
      SHADOW_ENABLE: bit(0, "Give alphanumeric characters a fringe"),
    },
  },
  TXT5: { address: 0xc5, about: "Text register 5", reset: 0x03, fields: DISPLAY_MODE_FIELDS },
  TXT6: { address: 0xc6, about: "Text register 6", reset: 0x03, fields: DISPLAY_MODE_FIELDS },
  TXT7: {
    address: 0xc7,
    about: "Text register 7",
    fields: {
      STATUS_ROW_TOP: bit(7, "Display row 24 above the page"),
      CURSOR_ON: bit(6, "Display the cursor at the position in TXT9 and TXT10"),
      REVEAL: bit(5, "Display concealed characters"),
      BOTTOM_TOP: bit(4, "With DOUBLE_HEIGHT, display rows 12 to 23 and not 0 to 11"),
      DOUBLE_HEIGHT: bit(3, "Display half the page at twice the height"),
      BOX_ON_24: bit(2, "Enable teletext boxes in row 24"),
      BOX_ON_1_23: bit(1, "Enable teletext boxes in rows 1 to 23"),
      BOX_ON_0: bit(0, "Enable teletext boxes in row 0"),
    },
  },
  TXT13: {
    address: 0xf8,
    about: "Text register 13",
    fields: { DISPLAY_525: bit(5, "The display's sync pulses have 525 lines", "read-only") },
  },
  TXT14: { address: 0xcd, about: "Text register 14", fields: { PAGE: bits(3, 0, "The block that is displayed") } },
  TXT17: {
    address: 0xb9,
    about: "Text register 17",
    fields: {
      FORCE_DISP: bits(4, 3, "Display timing: 0 automatic, 1 for 525 lines, 2 or 3 for 625 lines"),
      SCREEN_COL: bits(2, 0, "Colour in place of video and black: 0 none, 1 to 7 for CLUT entries 9 to 15"),
    },
  },
  TXT18: {
    address: 0xb2,
    about: "Text register 18",
    fields: { NOT: bits(7, 4, "National option table"), BS: bits(1, 0, "Basic character set") },
  },
  TXT19: {
    address: 0xb3,
    about: "Text register 19",
    fields: {
      TEN: bit(7, "Enable the twist character set"),
      TC: bits(6, 4, "Language of the twist set, as C12, C13 and C14"),
      TS: bits(1, 0, "Twist character set"),
    },
  },
  TXT20: {
    address: 0xb4,
    about: "Text register 20",
    fields: {
      DRCS_ENABLE: bit(7, "Codes 80H to 9FH are the redefinable characters"),
      OSD_PLANES: bit(6, "Codes 80H to 9FH are 16 characters of two planes"),
      OSD_LANG_ENABLE: bit(3, "Take the language from OSD_LAN and not from the page"),
      OSD_LAN: bits(2, 0, "Language for menus, as C12, C13 and C14"),
    },
  },
  TXT21: {
    address: 0xb5,
    about: "Text register 21",
    fields: {
      DISP_LINES: bits(7, 6, "Lines in a row: 0 for 10 (9 in 525 lines), 1 for 13, 2 for 16"),
      CHAR_SIZE: bits(5, 4, "Character matrix: 0 for 12 x 10, 1 for 12 x 13, 2 for 12 x 16"),
      CC_TXT: bit(0, "CC mode in place of TXT mode"),
    },
  },
} satisfies RegisterTable;

export const DISPLAY_MMRS = {
  DISPLAY_CONTROL: {
    address: 0x87f0,
    about: "Display control",
    fields: {
      SRC: bits(7, 4, "Screen colour, as a CLUT entry"),
      MSH: bit(2, "Mesh all backgrounds"),
      MOD: bits(1, 0, "0 video, 1 full text, 2 mixed screen colour, 3 mixed video"),
    },
  },
  TEXT_POSITION_VERTICAL: {
    address: 0x87f1,
    about: "Text position vertical",
    fields: {
      VPOL: bit(7, "Invert VSYNC in CC mode"),
      HPOL: bit(6, "Invert HSYNC in CC mode"),
      VOL: bits(5, 0, "Lines from VSYNC to the text area"),
    },
  },
  TEXT_AREA_START: {
    address: 0x87f2,
    about: "Text area start",
    fields: {
      HOP: bits(7, 6, "Fine horizontal offset, in quarters of a character"),
      TAS: bits(5, 0, "Characters from HSYNC to the text area"),
    },
  },
  FRINGING_CONTROL: {
    address: 0x87f3,
    about: "Fringing control",
    fields: {
      FRC: bits(7, 4, "Fringe colour, as a CLUT entry"),
      FRDN: bit(3, "Fringe to the north"),
      FRDE: bit(2, "Fringe to the east"),
      FRDS: bit(1, "Fringe to the south"),
      FRDW: bit(0, "Fringe to the west"),
    },
  },
  TEXT_AREA_END: {
    address: 0x87f4,
    about: "Text area end",
    fields: { TAE: bits(5, 0, "Characters from HSYNC to the end of the text area") },
  },
  SCROLL_AREA: {
    address: 0x87f5,
    about: "Scroll area",
    fields: { SSH: bits(7, 4, "Rows in the scroll area, less one"), SSP: bits(3, 0, "First row of the scroll area") },
  },
  SCROLL_RANGE: {
    address: 0x87f6,
    about: "Scroll range",
    fields: { SPS: bits(7, 4, "Last map entry that scrolls"), STS: bits(3, 0, "First map entry that scrolls") },
  },
  RGB_BRIGHTNESS: {
    address: 0x87f7,
    about: "RGB brightness",
    fields: { VDSPOL: bit(7, "VDS is low for RGB and high for video"), BRI: bits(3, 0, "Brightness") },
  },
  STATUS: {
    address: 0x87f8,
    about: "Display status",
    fields: {
      BUSY: bit(7, "An access to display memory could disturb the display", "read-only"),
      FIELD: bit(6, "Even field", "read-only"),
      SCON: bit(5, "Enable the scroll area"),
      FLR: bit(4, "Flashing characters show only their background"),
      SCR: bits(3, 0, "The map entry at the top of the scroll area"),
    },
  },
  HSYNC_DELAY: { address: 0x87fc, about: "HSYNC delay", fields: { HSD: bits(6, 0, "Delay in characters") } },
  VSYNC_DELAY: { address: 0x87fd, about: "VSYNC delay", fields: { VSD: bits(6, 0, "Delay in steps") } },
  TOP_SCROLL_LINE: {
    address: 0x87fe,
    about: "Top scroll line",
    fields: { SCL: bits(3, 0, "The line of the first row at the top of the scroll area") },
  },
  CONFIGURATION: {
    address: 0x87ff,
    about: "Display configuration",
    fields: {
      CC: bit(7, "Closed caption style: no underline beneath a serial attribute"),
      VDEL: bits(6, 4, "VDS against RGB: 0 never active, 1 a dot early, 2 in step, 4 a dot late"),
      TXT_V: bit(3, "BUSY follows each line of text, not each field"),
    },
  },
} satisfies RegisterTable;

export const BANK_SFRS = {
  TXT14: { ...DISPLAY_SFRS.TXT14, fields: { DISPLAY_BANK: bit(4, "Display the upper bank") } },
} satisfies RegisterTable;

export type DisplayRegisters = Registers<typeof DISPLAY_SFRS & typeof DISPLAY_MMRS>;

/** The display's memories in the MOVX space (19.12.1; P8xCx70, 18.6). */
export const CLUT_ADDRESS = 0x8700;
export const DRC_ADDRESS = 0x8800;
/** How many reserved registers follow Status. */
export const RESERVED_MMRS = 3;
