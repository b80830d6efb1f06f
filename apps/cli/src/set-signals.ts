/** The signals that the flags give a set. */
import { teletextSignal, type Board, type MachineOptions } from "@tv/chassis";
import { checkSamples } from "@tv/signal-files";
import type { VideoSignal } from "@tv/video";
import { readChipFile } from "./chip-files.js";
import { onFile } from "./io/errors.js";
import { tell, warn } from "./io/terminal.js";
import type { SetFlags } from "./set.js";
import { openInput, playing, warnOfIdleFlags, type Input } from "./signals.js";

async function defaultInput(kind: string): Promise<VideoSignal | undefined> {
  return kind === "broadcast" ? teletextSignal((await import("@tv/broadcast")).createBroadcast()) : undefined;
}

/** @param kind - What the set receives if no file is given: `broadcast`, or else a test card. */
export async function signalOptions(board: Board, flags: SetFlags, kind: string): Promise<MachineOptions> {
  const { input: paths, av, mode } = flags;
  const opened: Input[] = [];
  const open = async (path: string): Promise<VideoSignal> => {
    const input = await openInput(path, flags);
    const play = (it: Input): VideoSignal => onFile(path, () => playing(it, board.standard));
    const signal = play(input);
    opened.push(input);
    if (input.kind !== "samples") return signal;
    const checked = onFile(path, () => checkSamples({ name: path, input, options: flags }, mode, warn, tell));
    return checked === input ? signal : play(checked);
  };
  const channels: VideoSignal[] = [];
  for (const path of board.takesFiles ? [] : (paths ?? [])) channels.push(await open(path));
  const options = {
    input: channels.length > 0 ? channels : await defaultInput(kind),
    av: av === undefined ? undefined : await open(av),
    files: board.takesFiles ? paths?.map((path) => readChipFile(path, `pages for the ${board.part}`)) : undefined,
    notify: tell,
    slicer: mode,
  };
  warnOfIdleFlags(flags, opened);
  return options;
}
