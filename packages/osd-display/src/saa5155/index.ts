export { ANTIOPE_ROM, readAntiopeRom, writeAntiopeRom } from "./character-set.js";
export { ANTIOPE_OUTPUTS, Saa5155Display, type AntiopeTies, type Saa5155DisplayOptions } from "./display.js";
export { readAntiopePages, writeAntiopePage } from "./page-file.js";
export { AntiopePageStore, type AntiopePageStoreOptions } from "./page-store.js";
export type { AntiopePages } from "./stream.js";
export { MODE as ANTIOPE_MODE, SCREEN as ANTIOPE_SCREEN, SCREEN_WORD as ANTIOPE_SCREEN_WORD } from "./page-memory.js";
