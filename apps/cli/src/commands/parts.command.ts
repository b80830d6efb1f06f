import type { Command } from "commander";
import { allBoards } from "../boards.js";
import { print } from "../io/output.js";

async function listParts({ json }: { json?: boolean }): Promise<void> {
  const parts = (await allBoards()).map(({ part, board, about }) => ({ part, board, about }));
  if (json) print(JSON.stringify(parts));
  else print(parts.map(({ part, board, about }) => `${part.padEnd(10)}${board.padEnd(10)}${about}`).join("\n"));
}

export function define(command: Command): void {
  command.option("--json", "print an array of objects with part, board and about").action(listParts);
}
