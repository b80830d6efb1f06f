import { writeSetFile } from "@tv/chassis/set-file";
import { explore, reportOf } from "@tv/explorer";
import { isModulePath, readEeprom } from "@tv/session";
import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { dirname, relative } from "node:path";
import { hertzFrom, numberFrom, repeated } from "../flags.js";
import { namedFile } from "../io/input.js";
import { jsonText, Output, print } from "../io/output.js";
import { printable, Progress } from "../io/terminal.js";
import { addPart, switchOn, type SetFlags } from "../set.js";

interface ExploreFlags extends SetFlags {
  readonly depth?: number;
  readonly timeLimit?: number;
  readonly output?: string;
  readonly json?: boolean;
}

async function explorePart(name: string, { eeprom, ...flags }: ExploreFlags): Promise<void> {
  const { firmware, output } = flags;
  if (!firmware) throw new InputError("give the firmware to explore with --firmware");
  const { tv, contents } = await switchOn(name, flags);
  const file = output === undefined ? undefined : new Output(output);
  const progress = new Progress();
  const found = await explore(tv.board, {
    ...tv.roms,
    set: contents.description?.set,
    crystalHz: tv.circuit.clock.hz,
    boardOptions: tv.boardOptions,
    input: flags.input && tv.tuner.channels,
    eeprom: eeprom === undefined ? undefined : readEeprom(namedFile(eeprom)),
    depth: flags.depth,
    limitSeconds: flags.timeLimit,
    onProgress: ({ fraction, text }) => progress.update(fraction, () => text),
  });
  progress.done();

  const fromOutput = (path: string): string => relative(dirname(output ?? "."), path).replaceAll("\\", "/");
  const module = contents.description?.isModule
    ? contents.description.part
    : !contents.description && isModulePath(name) && name;
  const part = module ? `./${fromOutput(module)}` : found.part;
  const paths = firmware.map(fromOutput);
  file?.write(writeSetFile({ part, firmware: paths.length > 1 ? paths : paths[0], ...found.set }, found.comments));
  file?.close();
  if (output !== "-") print(flags.json ? jsonText(found) : printable(reportOf(found).join("\n")));
}

export function define(command: Command): void {
  addPart(command)
    .option("--firmware <file>", "the dump; repeat it for banks", repeated)
    .option("--char-rom <file>", "a character ROM image")
    .option("--eeprom <file>", "a dump of the settings memory, which is only read")
    .option("--input <file>", "a signal; repeat it for more channels", repeated)
    .option("--crystal <hz>", "the crystal's frequency (default: 12 MHz)", hertzFrom(1e5, 1e8))
    .option("--option <name=value>", "one of the board's options, which tv parts PART lists", repeated)
    .option("--depth <keys>", "the longest sequence of keys to try (default: 8)", numberFrom(1, 32, { whole: true }))
    .option("--time-limit <s>", "stop after so many seconds, with what is known (default: 100)", numberFrom(0.1, 1e6))
    .option("-o, --output <file.set.json>", "write the set, with a comment for each guess")
    .option("--json", "print all that was found")
    .addHelpText(
      "after",
      "\nWhat a set file says is taken as known.\n\nExample:\n  tv explore saa5565 --firmware dump.bin -o mine.set.json",
    )
    .action(explorePart);
}
