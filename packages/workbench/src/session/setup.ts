/** Everything that a set is built from. A change makes a new setup, so a bad one can be dropped whole. */
import { Machine, type Board } from "@tv/chassis";
import { resume, type SavedSet } from "@tv/chassis/snapshot-file";
import type { ImageFile } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { colourBars, lineStandard, stillSignal } from "@tv/video";
import { bundledStations, type Station } from "../broadcast/stations.js";
import type { Demo } from "../demo.js";
import { received, type Reception } from "./aerial.js";

export interface Program {
  /** The name of its file; absent for the demo's own. */
  readonly name?: string;
  readonly image?: ImageFile | readonly ImageFile[];
  /** The contents of .cdb, .map and .noi files. */
  readonly symbols: readonly (Uint8Array | string)[];
  readonly sources: Readonly<Record<string, string>>;
}

export interface Setup {
  readonly board: Board;
  readonly program: Program;
  readonly characterRom?: Uint8Array;
  readonly stations: readonly Station[];
  /** For a board that takes files in place of video. */
  readonly files: readonly Uint8Array[];
  readonly eeprom?: Uint8Array;
  /** The keys to press at power-on, if the program is the demo's own. */
  readonly opening?: string;
  /** The time in the bundled teletext at power-on. */
  readonly clock?: Date;
}

/** Puts another part in, with its own bundled stations wherever the visitor has no file. */
export function withBoard(demo: Demo, setup: Omit<Setup, "board">, board: Board): Setup {
  const standard = lineStandard(demo.lines?.(board.part) ?? board.standard.lines);
  const stations = bundledStations(demo, standard, setup.clock).slice(0, board.takesFiles ? 1 : undefined);
  setup.stations.forEach((station, channel) => (stations[channel] = station.bundled ? stations[channel] : station));
  return { ...setup, board, stations };
}

export async function demoProgram(demo: Demo, { board, part }: Board): Promise<Program> {
  const program = await demo.firmware?.(board, part);
  const info = await program?.debugInfo?.();
  return { image: program?.hex, symbols: info ? [info.cdb] : [], sources: info?.sources ?? {} };
}

/** Switches a set on, or carries one on from a snapshot. */
export function build(setup: Setup, reception: Reception, saved?: SavedSet, notify?: (text: string) => void): Machine {
  const { board, program, characterRom, stations, files, eeprom, opening = "" } = setup;
  const av = stillSignal(board.standard, colourBars(board.standard));
  const options = { av, input: stations.map(({ signal }) => received(signal, reception)), files, notify };
  if (saved) return resume(board, saved, options);
  const machine = new Machine(board, { ...options, firmware: program.image, characterRom });
  if (program.image && !machine.chip.cpu) throw new InputError(`the ${board.part} has no CPU to run firmware`);
  if (eeprom) machine.eeprom?.bytes.set(eeprom.subarray(0, machine.eeprom.bytes.length));
  machine.tuner.driftHz.set(reception.detuneHz);
  if (program.name === undefined) machine.press(opening);
  return machine;
}
