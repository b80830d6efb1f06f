/** Every part number of the kit. It loads no board. */
import { LABELS as MTV } from "@tv/board-83c055/parts";
import { LABELS as MCS51 } from "@tv/board-mcs51/parts";
import { LABELS as P8XCX70 } from "@tv/board-p8xcx70/parts";
import { LABELS as SAA5155 } from "@tv/board-saa5155/parts";
import { LABELS as SAA55XX } from "@tv/board-saa55xx/parts";
import { LABELS as TDA955X } from "@tv/board-tda955x/parts";
import type { PartLabel } from "@tv/chassis";

/** Each part's number, its family and a line about it. */
export const PARTS: readonly PartLabel[] = [...SAA55XX, ...TDA955X, ...P8XCX70, ...MTV, ...SAA5155, ...MCS51];
