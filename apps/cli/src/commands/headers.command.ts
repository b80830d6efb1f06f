import { cHeader, Machine } from "@tv/chassis";
import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { loadBoard } from "../boards.js";
import { writeFile } from "../io/output.js";

async function writeHeader(part: string, { output, keil }: { output: string; keil?: boolean }): Promise<void> {
  const machine = new Machine(await loadBoard(part));
  if (!machine.chip.cpu) throw new InputError(`the ${machine.board.part} has no CPU, and so no header`);
  writeFile(output, cHeader(machine, { compiler: keil ? "keil" : "sdcc" }));
}

export function define(command: Command): void {
  command
    .argument("<part>", "a part number (see tv parts), or a module whose default export is a board")
    .option("-o, --output <file>", "where to write it", "-")
    .option("--keil", "write it for Keil's C51, not for SDCC")
    .addHelpText("after", "\nExample:\n  tv headers saa5565 -o saa5565.h")
    .action(writeHeader);
}
