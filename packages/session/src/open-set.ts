/** A part and a user's files in, a running set out. Whatever the files do not give is the kit's own. */
import { teletextSignal, type Board } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { isBoard, loadBoard } from "./boards.js";
import type { Channel } from "./channels.js";
import { readFiles, type Contents, type ReadOptions } from "./contents.js";
import type { Notice } from "./notices.js";
import type { GivenFile } from "./roles.js";
import { switchOn, type SetOptions, type TelevisionSet } from "./switch-on.js";

/** What {@link openSet} takes. */
export interface OpenSetOptions extends SetOptions, ReadOptions {
  /** A part number in any letter case, or a board. */
  readonly part: string | Board;
  /** Signals take the channels in this order, and firmware files the banks. */
  readonly files?: readonly GivenFile[];
}

/** A set, and what there was to say as it was opened. */
export interface OpenedSet extends TelevisionSet {
  readonly notices: readonly Notice[];
}

async function bundledFirmware({ board, part }: Board): Promise<Contents["firmware"]> {
  const demo = await (await import("@tv/firmware")).demoFirmware(board, part);
  return demo && [{ name: "the demo firmware", bytes: demo.hex }];
}

async function bundledBroadcast(): Promise<Channel[]> {
  const { createBroadcast } = await import("@tv/broadcast");
  return [{ name: "the bundled broadcast", signal: teletextSignal(createBroadcast()) }];
}

/** What a set without signal files receives. The test card has teletext when the bundled firmware is there to show it. */
function usualInput({ standard }: Board, { firmware, snapshot }: Contents): string {
  return snapshot?.saved.labels.input ?? (firmware || standard.lines !== 625 ? "test card" : "broadcast");
}

/**
 * Switches on a set with a part and some files: firmware, signals, a snapshot, an EEPROM image and so on. With no
 * firmware it runs the part's demo, and with no signal it receives a test card. Bad input is an `InputError`.
 */
export async function openSet(given: OpenSetOptions): Promise<OpenedSet> {
  if (typeof given !== "object" || given === null) throw new TypeError("openSet takes { part, files }");
  const notices: Notice[] = [];
  const options = { ...given, notify: (notice: Notice) => (notices.push(notice), given.notify?.(notice)) };
  const board = isBoard(given.part) ? given.part : await loadBoard(given.part);
  const read = await readFiles(board, given.files ?? [], options);
  const input = usualInput(board, read);
  const firmware = read.firmware ?? (read.snapshot ? undefined : await bundledFirmware(board));
  const channels = read.channels ?? (input === "broadcast" ? await bundledBroadcast() : undefined);
  const set = switchOn(board, { ...read, firmware, channels }, options);
  if (set.tv.chip.cpu && !firmware && !read.snapshot) {
    const how = given.names?.firmware ? `with ${given.names.firmware}` : "among its files";
    throw new InputError(`the ${board.part} has no demo firmware; give it some ${how}`);
  }
  set.labels.input ??= input;
  return { ...set, notices };
}
