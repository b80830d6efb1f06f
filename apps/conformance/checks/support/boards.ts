import { BOARDS as MTV } from "@tv/board-83c055";
import { BOARDS as MCS51 } from "@tv/board-mcs51";
import { BOARDS as P8XCX70 } from "@tv/board-p8xcx70";
import { BOARDS as SAA5155 } from "@tv/board-saa5155";
import { BOARDS as SAA55XX } from "@tv/board-saa55xx";
import { BOARDS as TDA955X } from "@tv/board-tda955x";
import type { Board } from "@tv/chassis";

/** Every part number. */
export const BOARDS: readonly Board[] = [SAA55XX, TDA955X, P8XCX70, MTV, SAA5155, MCS51].flat();
