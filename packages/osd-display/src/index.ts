export type { Cell, PlacedCell } from "./shared/cell.js";
export type { CharacterDisplay } from "./shared/display.js";
export type { RomLayout } from "./shared/glyph-rom.js";
export { drawDisplay, type DrawDisplayOptions } from "./shared/draw-display.js";

export { encodeMenu, type EncodeMenuOptions, type MenuColour, type MenuRow, type MenuSpan } from "./menu/encode.js";
export { OsdMenu, type OsdMenuOptions } from "./menu/menu.js";

export { drawTeletext, teletextCells, teletextText } from "./teletext/page.js";
export type { TeletextText } from "./teletext/page-text.js";
export type { DrawTeletextOptions, TeletextCharacters, TeletextCellsOptions } from "./teletext/page.js";

export type { Font } from "./fonts/index.js";
export { Saa55xxRom, type CodeChanges, type RomChanges } from "./rom/saa55xx-rom.js";
export { dotsOfSaa55xxRom, SAA55XX_DOTS, saa55xxRomOfDots } from "./rom/rom-dots.js";
export { readSaa55xxRom, writeSaa55xxRom } from "./rom/rom-file.js";
export { Saa55xxDisplay, type Saa55xxDisplayOptions } from "./saa55xx/display.js";
export type { Matrix } from "./shared/painter.js";
export type { CursorPosition } from "./shared/row.js";

export { P8xCx70Display, type DisplayedRow, type P8xCx70DisplayOptions } from "./p8xcx70/display.js";
export { P8XCX70_ROM, readP8xCx70Rom, writeP8xCx70Rom } from "./p8xcx70/rom.js";

export { Mtv83c055Display, type Mtv83c055DisplayOptions } from "./83c055/display.js";
export { MTV83C055_OUTPUTS } from "./83c055/registers.js";
export { MTV83C055_ROM, readMtv83c055Rom, writeMtv83c055Rom } from "./83c055/rom.js";

export { SAA5155_OUTPUTS, Saa5155Display, type Saa5155DisplayOptions, type Saa5155Ties } from "./saa5155/display.js";
export { bundledAntiopePages } from "./saa5155/bundled/pages.js";
export { readAntiopePages, writeAntiopePage } from "./saa5155/page-file.js";
export {
  MODE as SAA5155_MODE,
  SCREEN as SAA5155_SCREEN,
  SCREEN_WORD as SAA5155_SCREEN_WORD,
} from "./saa5155/page-memory.js";
export { AntiopePageStore, type AntiopePageStoreOptions } from "./saa5155/page-store.js";
export { readSaa5155Rom, SAA5155_ROM, writeSaa5155Rom } from "./saa5155/rom.js";
export type { AntiopePages } from "./saa5155/stream.js";
