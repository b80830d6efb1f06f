/** Everything that a demo's set is built from. A change makes a new setup, so a bad one can be dropped whole. */
import type { Board, Machine } from "@tv/chassis";
import {
  switchOn,
  type Channel,
  type Contents,
  type Notify,
  type SetOptions,
  type TelevisionSet,
} from "@tv/session/core";
import { colourBars, lineStandard, stillSignal, type VideoSignal } from "@tv/video";
import { bundledStations } from "../broadcast/stations.js";
import type { Demo } from "../demo.js";
import { PERFECT_RECEPTION, received, type Reception } from "./aerial.js";

/** Long enough for firmware to go back to the programme that it remembers. */
const TUNING_SECONDS = 1;
const CHANNELS_ON_THE_DIAL = 100;

export interface Program extends Pick<Contents, "firmware" | "symbols"> {
  /** The name of its file; absent for the demo's own. */
  readonly name?: string;
  readonly sources: Readonly<Record<string, string>>;
}

export interface Setup extends Pick<
  Contents,
  "description" | "characterRom" | "pages" | "av" | "serial" | "eeprom" | "snapshot"
> {
  readonly board: Board;
  /** How the set of a snapshot was made, for its later restarts. */
  readonly made?: Pick<SetOptions, "set" | "crystalHz" | "boardOptions">;
  readonly program: Program;
  /** The visitor's have a `kind`. */
  readonly channels: readonly (Channel | undefined)[];
  /** The keys to press at power-on, if the program is the demo's own. */
  readonly opening?: string;
  /** The time in the bundled teletext at power-on. */
  readonly clock?: Date;
}

/** Whether none of the visitor's files has a part in what the set shows. */
export const isDemosOwn = ({ program, description, pages, channels }: Setup): boolean =>
  program.name === undefined && !description && !pages && !channels.some((channel) => channel?.kind);

/** Puts another part in, with its own bundled stations wherever the visitor has no file. */
export function withBoard(demo: Demo, setup: Omit<Setup, "board">, board: Board): Setup {
  const standard = lineStandard(demo.lines?.(board.part) ?? board.standard.lines);
  const bundled = bundledStations(demo, standard, setup.clock).slice(0, board.takesFiles ? 1 : undefined);
  const channels = Array.from({ length: Math.max(bundled.length, setup.channels.length) }, (_, at) =>
    setup.channels[at]?.kind ? setup.channels[at] : bundled.at(at),
  );
  return { ...setup, board, channels };
}

export async function demoProgram(demo: Demo, { board, part }: Board): Promise<Program> {
  const program = await demo.firmware?.(board, part);
  const info = await program?.debugInfo?.();
  const name = "the demo firmware";
  return {
    firmware: program && [{ name, bytes: program.hex }],
    symbols: info && [{ name, bytes: info.cdb }],
    sources: info?.sources ?? {},
  };
}

/** The channels as they come down the aerial. */
export function onTheAerial({ channels }: Setup, reception: Reception): Setup["channels"] {
  return channels.map((channel) => channel && { ...channel, signal: received(channel.signal, reception) });
}

/** Switches a set on, or carries one on from its snapshot. */
export function build(setup: Setup, reception: Reception, notify?: Notify): TelevisionSet {
  const { board, program, description, made, opening = "" } = setup;
  const av = setup.av ?? { name: "Colour bars", signal: stillSignal(board.standard, colourBars(board.standard)) };
  const contents = { ...setup, firmware: program.firmware, av, channels: onTheAerial(setup, reception) };
  const set = switchOn(board, contents, { ...(!setup.snapshot && made), notify });
  if (setup.snapshot) return set;
  set.tv.tuner.driftHz.set(reception.detuneHz);
  if (program.name === undefined && description?.set.remote === undefined) set.tv.press(opening);
  return set;
}

function channelOf({ tuner, board }: Machine): number {
  const signal = stillSignal(board.standard);
  tuner.channels = Array.from({ length: CHANNELS_ON_THE_DIAL }, (): VideoSignal => ({ ...signal }));
  return tuner.signal ? tuner.channels.indexOf(tuner.signal) : 0;
}

/** The channel that a set will show, empty or not. Only its firmware knows, so a set is made to ask it. */
export function tunedChannel(setup: Setup): number {
  const { tv } = build({ ...setup, opening: "" }, PERFECT_RECEPTION);
  if (!setup.snapshot) tv.run({ seconds: TUNING_SECONDS });
  return channelOf(tv);
}
