/** The flags that describe a set, for every command that switches one on. */
import { Machine, type Board, type MachineOptions } from "@tv/chassis";
import type { SavedSet } from "@tv/chassis/snapshot-file";
import { InputError } from "@tv/sim";
import { SLICER_MODES, type SlicerMode } from "@tv/vbi-slicer";
import { Option, type Command } from "commander";
import { existsSync } from "node:fs";
import { readOptions } from "./board-options.js";
import { loadBoard } from "./boards.js";
import { MOST_MEGABYTES, readChipFile, readEeprom, readFirmwareFiles } from "./chip-files.js";
import { hertzFrom, repeated } from "./flags.js";
import { checkIdleFlags } from "./idle-flags.js";
import { onFile } from "./io/errors.js";
import { readFile } from "./io/input.js";
import { tell } from "./io/terminal.js";
import { signalOptions } from "./set-signals.js";
import { addSampleFlags, type SampleFlags } from "./signals.js";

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
  readonly strict?: boolean;
  readonly load?: string;
  readonly symbols?: string[];
}

export function addSetFlags(command: Command): Command {
  command
    .argument("<part>", "a part number (see tv parts), or a module whose default export is a board")
    .option("--firmware <file>", "Intel HEX or binary; repeat it for a file a bank (default: the demo)", repeated)
    .option("--char-rom <file>", "a character ROM image")
    .option("--input <file>", "a signal; repeat it for more channels (default: a test card)", repeated)
    .option("--av <file>", "a signal for the AV socket, which is the second video input")
    .option("--keys <script>", 'keys to press 0.25 s apart from 0.5 s on, as "text 1 0 1 +2s mix"', repeated)
    .option("--crystal <hz>", "the crystal's frequency (default: 12 MHz)", hertzFrom(1e5, 1e8))
    .option("--option <name=value>", "one of the board's options, which tv parts PART lists", repeated)
    .option("--eeprom <file>", "the settings memory, which is read if it exists and written at the end")
    .option("--serial-in <file>", "bytes for the UART of an 80c51 or 80c52")
    .option("--load <file>", "go on from a snapshot, which has the firmware; give the same inputs again")
    .option("--save <file>", "write a snapshot at the end")
    .option("--symbols <file>", "SDCC's .cdb, .map or .noi (default: those beside the firmware)", repeated)
    .option("--strict", "fail on any data sheet finding")
    .addOption(
      new Option("--mode <mode>", "raw samples: how to slice teletext (default: plain)").choices(SLICER_MODES),
    );
  return addSampleFlags(command);
}

async function bundledFirmware({ board, part }: Board): Promise<string | undefined> {
  const { demoFirmware } = await import("@tv/firmware");
  return (await demoFirmware(board, part))?.hex;
}

/** Where the signals come from. The test card has the bundled teletext when the bundled firmware is there to show it. */
function inputKind(board: Board, flags: SetFlags, saved: SavedSet | undefined): string {
  if (flags.input) return "files";
  if (saved?.labels.input === "files") tell(`${flags.load}: it was saved with --input; give that again for its signal`);
  return saved?.labels.input ?? (flags.firmware || board.standard.lines !== 625 ? "test card" : "broadcast");
}

/** A board reads its files as it is wired. When that fails, each is tried alone to find which is at fault. */
function wire(board: Board, common: MachineOptions, parts: readonly [string | undefined, MachineOptions][]): Machine {
  try {
    return new Machine(board, Object.assign({}, common, ...parts.map(([, options]) => options)) as MachineOptions);
  } catch (error) {
    new Machine(board, common);
    for (const [name, options] of parts) if (name) onFile(name, () => new Machine(board, { ...common, ...options }));
    throw error;
  }
}

function loadEeprom({ eeprom }: Machine, path: string): void {
  if (!eeprom || !existsSync(path)) return;
  const bytes = readEeprom(path);
  if (bytes.length > eeprom.bytes.length) {
    throw new InputError(`${path}: it has ${bytes.length} bytes, but the set's 24C16 holds ${eeprom.bytes.length}`);
  }
  eeprom.bytes.set(bytes);
}

async function powerOn(
  board: Board,
  flags: SetFlags,
  given: MachineOptions,
  signals: MachineOptions,
): Promise<Machine> {
  const { firmware = await bundledFirmware(board), characterRom, crystalHz, boardOptions } = given;
  const machine = wire(board, { crystalHz, boardOptions, strict: flags.strict }, [
    [flags.firmware?.join(", "), { firmware }],
    [flags.charRom, { characterRom }],
    [flags.input?.join(", "), signals],
  ]);
  checkIdleFlags(machine, flags);
  if (machine.chip.cpu && !firmware) {
    throw new InputError(`the ${board.part} has no demo firmware; give it some with --firmware`);
  }
  return machine;
}

/** A machine, and what its snapshots remember of how the command made it. */
export interface TelevisionSet {
  readonly machine: Machine;
  readonly labels: Record<string, string>;
}

/** Makes the set that the flags describe. Its keys are left for `pressKeys`. */
export async function switchOn(part: string, flags: SetFlags): Promise<TelevisionSet> {
  const board = await loadBoard(part);
  const given = {
    firmware: flags.firmware && readFirmwareFiles(flags.firmware),
    characterRom: flags.charRom === undefined ? undefined : readChipFile(flags.charRom, "a character ROM"),
    crystalHz: flags.crystal,
    boardOptions: onFile("--option", () => readOptions(board, flags.option ?? [])),
  };
  const snapshot =
    flags.load === undefined ? undefined : (await import("./run/load.js")).openSnapshot(flags.load, given);
  const input = inputKind(board, flags, snapshot?.saved);
  const signals = await signalOptions(board, flags, input);
  const machine =
    snapshot?.resume(board, { ...signals, strict: flags.strict }) ?? (await powerOn(board, flags, given, signals));

  if (snapshot) checkIdleFlags(machine, flags);
  if (flags.eeprom !== undefined) loadEeprom(machine, flags.eeprom);
  if (flags.serialIn !== undefined) machine.chip.serial?.receive(readFile(flags.serialIn, MOST_MEGABYTES));
  return { machine, labels: { ...snapshot?.saved.labels, input } };
}

export function pressKeys(machine: Machine, { keys = [] }: SetFlags): void {
  if (keys.length > 0 && machine.chip.remote) onFile("--keys", () => machine.press(...keys));
}
