import { isModulePath } from "@tv/session";
import { projectFiles } from "@tv/session/project";
import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { lstatSync, mkdirSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { descriptionOf, loadBoard } from "../boards.js";
import { onFile } from "../io/errors.js";
import { writeFile } from "../io/output.js";
import { tell } from "../io/terminal.js";
import { notify } from "../set.js";

function checkFree(folder: string, names: readonly string[]): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError("a file of this name is in the way");
  }
  const taken = names.filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  if (taken.length > 0) throw new InputError(`it has ${taken.join(", ")} already; choose another folder`);
}

async function create(name: string, folder: string): Promise<void> {
  const [board, description] = [await loadBoard(name), await descriptionOf(name)];
  const given = description?.part ?? name;
  const part = isModulePath(given) ? `./${relative(folder, given).replaceAll(sep, "/")}` : undefined;
  const files = projectFiles(board, { description, part, command: ["node", process.argv[1]], notify });
  onFile(folder, () => checkFree(folder, Object.keys(files)));
  for (const [file, text] of Object.entries(files)) {
    const path = join(folder, file);
    onFile(path, () => mkdirSync(dirname(path), { recursive: true }));
    writeFile(path, text);
  }
  tell(`${folder} has a project for the ${board.part}. There, "make" builds it with SDCC and "make test" tests it.`);
}

export function define(command: Command): void {
  command
    .argument("<part>", "a part number (see tv parts), a .set.json file, or a board module")
    .argument("<folder>", "where to put the project; no file in it is replaced")
    .addHelpText("after", "\nExample:\n  tv new saa5565 mine && make -C mine test")
    .action(create);
}
