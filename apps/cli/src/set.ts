/** The flags that describe a set, for every command that switches one on. */
import type { Machine } from "@tv/chassis";
import { checkNeeds, noticeText, openSet } from "@tv/session";
import type { Need, Notify, Role, GivenFile, TelevisionSet } from "@tv/session";
import { SLICER_MODES, type SlicerMode } from "@tv/vbi-slicer";
import { Option, type Command } from "commander";
import { existsSync } from "node:fs";
import { readOptions } from "./board-options.js";
import { descriptionOf, loadBoard } from "./boards.js";
import { hertzFrom, numberFrom, repeated } from "./flags.js";
import { onFile } from "./io/errors.js";
import { userFile } from "./io/input.js";
import { outliveClosedPipes } from "./io/output.js";
import { tell } from "./io/terminal.js";
import { addSampleFlags, warnOfIdleFlags, type SampleFlags } from "./signals.js";

export interface SetFlags extends SampleFlags {
  readonly firmware?: string[];
  readonly charRom?: string;
  readonly input?: string[];
  readonly av?: string;
  readonly mode?: SlicerMode;
  readonly keys?: string[];
  readonly crystal?: number;
  readonly option?: string[];
  readonly eeprom?: string;
  readonly serialIn?: string;
  readonly baud?: number;
  readonly strict?: boolean;
  readonly load?: string;
  readonly symbols?: string[];
  readonly sources?: string[];
}

/** Gives a command the argument PART. */
export function addPart(command: Command): Command {
  return command
    .argument("<part>", "a part number (see tv parts), a .set.json file, or a module whose default export is a board")
    .hook("preAction", takeFilesOfSet);
}

export function addSetFlags(command: Command): Command {
  addPart(command)
    .option(
      "--firmware <file>",
      "Intel HEX, OMF-51, binary or a build folder; repeat it for banks (default: the demo)",
      repeated,
    )
    .option("--char-rom <file>", "a character ROM image")
    .option("--input <file>", "a signal; repeat it for more channels (default: a test card)", repeated)
    .option("--av <file>", "a signal for the AV socket, which is the second video input")
    .option("--keys <script>", 'keys to press 0.25 s apart from 0.5 s on, as "text 1 0 1 +2s mix"', repeated)
    .option("--crystal <hz>", "the crystal's frequency (default: 12 MHz)", hertzFrom(1e5, 1e8))
    .option("--option <name=value>", "one of the board's options, which tv parts PART lists", repeated)
    .option("--eeprom <file>", "the settings memory, which is read if it exists and written at the end")
    .option("--serial-in <file>", "bytes for a terminal to send; - is standard input, or the keyboard in tv run")
    .option("--baud <rate>", "the terminal's rate (default: the UART's own, or 9600)", numberFrom(10, 1e7))
    .option("--load <file>", "go on from a snapshot, which has the firmware; give the same inputs again")
    .option("--save <file>", "write a snapshot at the end")
    .option(
      "--symbols <file>",
      "SDCC's or Keil's symbols, or your own labels (default: those near the firmware)",
      repeated,
    )
    .option("--sources <folder>", "where the C files are (default: near the symbols, or here)", repeated)
    .option("--strict", "fail on any data sheet finding")
    .addOption(
      new Option("--mode <mode>", "raw samples: how to slice teletext (default: plain, or auto for a tape)").choices(
        SLICER_MODES,
      ),
    );
  return addSampleFlags(command);
}

/** The flag that gives each kind of file, as Commander names it. */
const FILE_FLAGS = {
  firmware: "firmware",
  characterRom: "charRom",
  snapshot: "load",
  input: "input",
  av: "av",
  eeprom: "eeprom",
  serial: "serialIn",
} as const satisfies Partial<Record<Role, keyof SetFlags>>;

/** The files that a set file names stand for the flags that are not given. */
async function takeFilesOfSet(command: Command): Promise<void> {
  const { files = {} } = (await descriptionOf(command.args[0] ?? "")) ?? {};
  for (const [role, paths] of Object.entries<readonly string[]>(files)) {
    const flag = role === "symbols" ? role : FILE_FLAGS[role as keyof typeof FILE_FLAGS];
    if (paths.length === 0 || command.getOptionValue(flag) !== undefined) continue;
    command.setOptionValue(flag, ["firmware", "input", "symbols"].includes(flag) ? paths : paths[0]);
  }
}

/** The other flags that not every part can heed. */
const NEEDS: readonly Need[] = [
  "until",
  "expect",
  "coverage",
  "symbols",
  "keys",
  "i2cTrace",
  "inject",
  "screenshot",
  "record",
  "audio",
  "vcd",
];

const spelled = (flag: string): string => `--${flag.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const notify: Notify = (notice) => tell(noticeText(notice));

/** A settings memory that is not there yet is blank. */
function filesOf(flags: SetFlags): GivenFile[] {
  return Object.entries(FILE_FLAGS).flatMap(([as, flag]) =>
    [flags[flag] ?? []]
      .flat()
      .filter((path) => as !== "eeprom" || existsSync(path))
      .map((path) => ({
        ...userFile(path, { rewritable: as === "eeprom" || as === "snapshot" ? as : undefined }),
        as: as as Role,
      })),
  );
}

/** Makes the set that the flags describe, and queues its keys. */
export async function switchOn(part: string, flags: SetFlags): Promise<TelevisionSet> {
  const board = await loadBoard(part);
  const names = Object.entries({ ...FILE_FLAGS, crystal: "crystal", option: "option", baud: "baud" });
  const set = await openSet({
    part: board,
    description: await descriptionOf(part),
    baud: flags.baud,
    files: filesOf(flags),
    samples: flags,
    slicer: flags.mode,
    crystalHz: flags.crystal,
    boardOptions: onFile("--option", () => readOptions(board, flags.option ?? [])),
    strict: flags.strict,
    names: Object.fromEntries(names.map(([name, flag]) => [name, spelled(flag)])),
    notify,
  });
  const { channels = [], av } = set.contents;
  warnOfIdleFlags(
    flags,
    [...channels, av].filter((channel) => channel !== undefined),
  );
  const needs = [...NEEDS, "eeprom"].filter((flag) => flag in flags);
  checkNeeds(set.tv, Object.fromEntries(needs.map((flag) => [flag, spelled(flag)])), notify);
  pressKeys(set.tv, flags);
  if (flags.strict || "until" in flags || "expect" in flags) outliveClosedPipes();
  return set;
}

function pressKeys(tv: Machine, { keys = [] }: SetFlags): void {
  if (keys.length > 0 && tv.controls.present) onFile("--keys", () => tv.press(...keys));
}
