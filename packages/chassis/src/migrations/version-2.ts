/** From version 1 to version 2: one step for each block whose kept state changed. */
import { DESCRIBED_SET } from "./described-set.js";
import { DISPLAY_WRITERS } from "./display-writers.js";
import type { Migration, SavedSet } from "./migration.js";
import { pageSearch } from "./page-search.js";
import { displayBusy } from "./display-busy.js";
import { timeTheTvProcessor } from "./tv-processor.js";
import { CONTROL_PINS } from "./control-pins.js";

const STEPS: readonly Migration[] = [
  ...DESCRIBED_SET,
  pageSearch,
  displayBusy,
  timeTheTvProcessor,
  ...CONTROL_PINS,
  ...DISPLAY_WRITERS,
];

export const toVersion2 = (saved: SavedSet): SavedSet => STEPS.reduce((earlier, step) => step(earlier), saved);
