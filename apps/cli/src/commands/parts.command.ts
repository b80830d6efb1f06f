import { LABELS as MTV } from "@tv/board-83c055/parts";
import { LABELS as MCS51 } from "@tv/board-mcs51/parts";
import { LABELS as P8XCX70 } from "@tv/board-p8xcx70/parts";
import { LABELS as SAA5155 } from "@tv/board-saa5155/parts";
import { LABELS as SAA55XX } from "@tv/board-saa55xx/parts";
import { LABELS as TDA955X } from "@tv/board-tda955x/parts";
import type { Command } from "commander";
import { print } from "../io/output.js";

const PARTS = [...SAA55XX, ...TDA955X, ...P8XCX70, ...MTV, ...SAA5155, ...MCS51];

function listParts({ json }: { json?: boolean }): void {
  if (json) print(JSON.stringify(PARTS));
  else print(PARTS.map(({ part, board, about }) => `${part.padEnd(10)}${board.padEnd(10)}${about}`).join("\n"));
}

export function define(command: Command): void {
  command.option("--json", "print an array of objects with part, board and about").action(listParts);
}
