/** A part and a user's files in, a running set out. Whatever the files do not give is the kit's own. */
import { SetError, teletextSignal, type Board } from "@tv/chassis";
import { InputError, isInputError } from "@tv/sim";
import { isBoard, loadBoard } from "./boards.js";
import type { Channel } from "./channels.js";
import { readFiles, type Contents, type ReadOptions } from "./contents.js";
import { readDescription, type Description } from "./description.js";
import { note, type Notice } from "./notices.js";
import type { GivenFile } from "./roles.js";
import { switchOn, type SetOptions, type TelevisionSet } from "./switch-on.js";

/** What {@link openSet} takes. */
export interface OpenSetOptions extends SetOptions, ReadOptions {
  /** A part number in any letter case, or a board. A set file among the files gives it otherwise. */
  readonly part?: string | Board;
  /** Signals take the channels in this order, and firmware files the banks. */
  readonly files?: readonly GivenFile[];
}

/** A set, and what there was to say as it was opened. */
export interface OpenedSet extends TelevisionSet {
  readonly notices: readonly Notice[];
}

/** The board of a set file's part. A board module is for the host to import, and to give as `part`. */
export async function boardOf({ part, isModule, locate }: Description): Promise<Board> {
  try {
    if (isModule) throw new InputError(`${part} is a module; import it, and give its board as the part`);
    return await loadBoard(part);
  } catch (error) {
    throw isInputError(error) ? locate(new SetError(["part"], error.message)) : error;
  }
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
  const { part, files = [] } = given;
  if (!(files instanceof Array)) throw new TypeError("files is an array of files");
  const description = given.description ?? (await readDescription(files, options.notify));
  const board = isBoard(part)
    ? part
    : await (part === undefined && description ? boardOf(description) : loadBoard(part as string));
  const read = await readFiles(board, files, { ...options, description });
  const input = usualInput(board, read);
  const firmware = read.firmware ?? (read.snapshot ? undefined : await bundledFirmware(board));
  const channels = read.channels ?? (input === "broadcast" ? await bundledBroadcast() : undefined);
  const set = switchOn(board, { ...read, firmware, channels }, options);
  if (set.tv.chip.cpu && !firmware && !read.snapshot) {
    const how = given.names?.firmware ? `with ${given.names.firmware}` : "among its files";
    throw new InputError(`the ${board.part} has no demo firmware; give it some ${how}`);
  }
  if (description && firmware && !read.firmware)
    options.notify(note(`${description.name} names no "firmware", so the demo program runs`));
  set.labels.input ??= input;
  return { ...set, notices };
}
