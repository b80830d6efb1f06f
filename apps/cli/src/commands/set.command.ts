import { writeSetFile } from "@tv/chassis/set-file";
import { checkedSet, isModulePath } from "@tv/session";
import type { Command } from "commander";
import { descriptionOf, loadBoard } from "../boards.js";
import { print } from "../io/output.js";
import { printable } from "../io/terminal.js";

async function printSet(name: string): Promise<void> {
  const [board, description] = [await loadBoard(name), await descriptionOf(name)];
  const { circuit, boardOptions: options, set } = checkedSet(board, description);
  const part = description?.part ?? (isModulePath(name) ? name : board.part);
  print(printable(writeSetFile({ part, crystal: circuit.clock.hz, options, pins: {}, ...set }).trimEnd()));
}

export function define(command: Command): void {
  command
    .argument("[part]", "a part number or a board module; or a set file, to see its wiring whole")
    .option("--schema", "print the JSON Schema of set files, for an editor")
    .addHelpText("after", "\nExamples:\n  tv set saa5565 > mine.set.json\n  tv set --schema > set.schema.json")
    .action(async (part: string | undefined, { schema }: { schema?: boolean }) => {
      if (schema) return print(JSON.stringify((await import("@tv/chassis/set-schema")).SET_FILE_SCHEMA, null, 2));
      return part === undefined ? command.error("error: give a part; tv parts lists them") : printSet(part);
    });
}
