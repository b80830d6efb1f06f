/** The flags that describe a set, for every command that switches one on. */
import { Machine, teletextSignal, type Board, type MachineOptions } from "@tv/chassis";
import type { ImageFile } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { SLICER_MODES, type SlicerMode } from "@tv/vbi-slicer";
import type { VideoSignal } from "@tv/video";
import { Option, type Command } from "commander";
import { existsSync } from "node:fs";
import { loadBoard } from "./boards.js";
import { hertzFrom, repeated } from "./flags.js";
import { onFile } from "./io/errors.js";
import { readFile } from "./io/input.js";
import { tell } from "./io/terminal.js";
import { addSampleFlags, openInput, playing, type SampleFlags } from "./signals.js";

/** For a firmware image, a character ROM, an EEPROM, serial input or a page memory: far above the largest. */
const MOST_MEGABYTES = 16;

export interface SetFlags extends SampleFlags {
  readonly firmware?: string[];
  readonly charRom?: string;
  readonly input?: string[];
  readonly av?: string;
  readonly mode?: SlicerMode;
  readonly keys?: string[];
  readonly crystal?: number;
  readonly eeprom?: string;
  readonly serialIn?: string;
  readonly strict?: boolean;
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
    .option("--eeprom <file>", "the settings memory, which is read if it exists and written at the end")
    .option("--serial-in <file>", "bytes for the UART of an 80c51 or 80c52")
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

/** The test card comes with the bundled teletext when the bundled firmware is there to show it. */
async function defaultInput(board: Board, flags: SetFlags): Promise<VideoSignal | undefined> {
  if (flags.firmware || board.standard.lines !== 625) return undefined;
  const { createBroadcast } = await import("@tv/broadcast");
  return teletextSignal(createBroadcast());
}

async function signalOptions(board: Board, flags: SetFlags): Promise<MachineOptions> {
  const { input: paths, av } = flags;
  if (board.takesFiles) return { files: paths?.map((path) => readFile(path, MOST_MEGABYTES)), notify: tell };
  const open = async (path: string): Promise<VideoSignal> => playing(await openInput(path, flags), board.standard);
  return {
    input: paths ? await Promise.all(paths.map(open)) : await defaultInput(board, flags),
    av: av === undefined ? undefined : await open(av),
    slicer: flags.mode,
  };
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

function loadEeprom({ eeprom, board }: Machine, path: string): void {
  if (!eeprom) throw new InputError(`--eeprom: a set with the ${board.part} has no settings memory`);
  if (!existsSync(path)) return;
  const bytes = readFile(path, MOST_MEGABYTES, { rewritable: true });
  if (bytes.length > eeprom.bytes.length) {
    throw new InputError(`${path}: it has ${bytes.length} bytes, but the set's 24C16 holds ${eeprom.bytes.length}`);
  }
  eeprom.bytes.set(bytes);
}

/** Makes the machine that the flags describe. Its keys are left for `pressKeys`. */
export async function switchOn(part: string, flags: SetFlags): Promise<Machine> {
  const board = await loadBoard(part);
  const firmware: ImageFile | ImageFile[] | undefined =
    flags.firmware?.map((path) => readFile(path, MOST_MEGABYTES)) ?? (await bundledFirmware(board));
  const characterRom = flags.charRom === undefined ? undefined : readFile(flags.charRom, MOST_MEGABYTES);
  const machine = wire(board, { crystalHz: flags.crystal, strict: flags.strict }, [
    [flags.firmware?.join(", "), { firmware }],
    [flags.charRom, { characterRom }],
    [flags.input?.join(", "), await signalOptions(board, flags)],
  ]);

  const { cpu, serial, display } = machine.chip;
  if (cpu && !firmware) throw new InputError(`the ${board.part} has no demo firmware; give it some with --firmware`);
  if (!cpu && flags.firmware) throw new InputError(`--firmware: the ${board.part} has no CPU`);
  if (!display && characterRom) throw new InputError(`--char-rom: the ${board.part} has no display`);
  if (flags.eeprom !== undefined) loadEeprom(machine, flags.eeprom);
  if (flags.serialIn !== undefined) {
    if (!serial) throw new InputError(`--serial-in: the ${board.part} has no UART`);
    serial.receive(readFile(flags.serialIn, MOST_MEGABYTES));
  }
  return machine;
}

export function pressKeys(machine: Machine, { keys = [] }: SetFlags): void {
  onFile("--keys", () => machine.press(...keys));
}
