import type { PartLabel } from "@tv/chassis";
import { PARTS } from "@tv/session/parts";
import type { Command } from "commander";
import { jsonText, print } from "../io/output.js";
import { printable } from "../io/terminal.js";

const lineOf = ({ part, board, about }: PartLabel): string => `${part.padEnd(9)} ${board.padEnd(9)} ${about}`;

async function showPart(name: string, json: boolean | undefined): Promise<void> {
  const [{ loadBoard }, { optionLines }] = await Promise.all([import("../boards.js"), import("../board-options.js")]);
  const found = await loadBoard(name);
  const { part, board, about, options = [] } = found;
  if (json) print(jsonText([{ part, board, about, options }]));
  else print(printable([lineOf(found), ...optionLines(found)].join("\n")));
}

async function listParts(name: string | undefined, { json }: { json?: boolean }): Promise<void> {
  if (name !== undefined) await showPart(name, json);
  else print(json ? jsonText(PARTS) : PARTS.map(lineOf).join("\n"));
}

export function define(command: Command): void {
  command
    .argument("[part]", "list only this part or board module, with its options and their defaults")
    .option("--json", "print an array of objects with part, board and about, and with options for one part")
    .addHelpText("after", "\nExamples:\n  tv parts\n  tv parts 83c055")
    .action(listParts);
}
