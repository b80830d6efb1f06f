/** Input files and folders on disk, and the flags that describe them. */
import { MOST_MEGABYTES, readInput, type Input, type SampleInput, type SampleOptions } from "@tv/chassis/input-file";
import { InputError } from "@tv/sim";
import { isTti, readTti } from "@tv/teletext";
import { RAW_LAYOUTS, type CompositeSignal, type LineRecording } from "@tv/video";
import { Option, type Command } from "commander";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { hertzFrom, numberChoices } from "./flags.js";
import { isInputError, onFile } from "./io/errors.js";
import { openFile, parseFile, readFile } from "./io/input.js";
import { tell } from "./io/terminal.js";

export { playing } from "@tv/chassis/input-file";
export type { Input, SampleInput };

/** What `addSampleFlags` gives. */
export type SampleFlags = SampleOptions;

const ACCEPTED =
  "The formats are T42, TTI (a file or a folder), DVB transport stream, SCC, SRT, Y4M, PNG, " +
  `and raw samples with --layout ${Object.keys(RAW_LAYOUTS).join("|")}`;

export function addSampleFlags(command: Command): Command {
  return command
    .addOption(new Option("--layout <name>", "raw samples: their layout").choices(Object.keys(RAW_LAYOUTS)))
    .option("--rate <hz>", "raw samples: how many a second", hertzFrom(1e6, 200e6))
    .addOption(new Option("--sample <type>", "raw samples: their type").choices(["u8", "s16", "u16", "f32"]))
    .addOption(numberChoices(new Option("--lines <count>", "raw samples: the line standard"), [625, 525]));
}

/** Warns of the flags for raw samples that describe none of the inputs. */
export function warnOfIdleFlags(flags: SampleFlags & { mode?: string }, inputs: readonly Input[]): void {
  if (inputs.some(({ kind }) => kind === "samples")) return;
  const hasFilm = inputs.some(({ kind }) => kind === "film");
  for (const name of ["layout", "rate", "sample", "lines", "mode"] as const) {
    if (flags[name] === undefined || (name === "lines" && hasFilm)) continue;
    tell(`warning: --${name} has no effect, as no input is raw samples`);
  }
}

/** Every TTI file in or below a folder. One that cannot be read is reported and left out. */
function readFolder(folder: string): Input {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const pages = names.flatMap((name) => {
    const path = join(folder, name);
    if (/(^|[\\/])\./.test(name) || !statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
    try {
      return parseFile(path, MOST_MEGABYTES.tti, (bytes) =>
        isTti(bytes) || /\.ttix?$/i.test(name) ? readTti(bytes) : [],
      );
    } catch (error) {
      if (!isInputError(error)) throw error;
      tell(`warning: ${error.message}; the file is skipped`);
      return [];
    }
  });
  if (pages.length === 0) throw new InputError("the folder holds no TTI pages");
  return { kind: "pages", pages };
}

async function open(path: string, flags: SampleFlags): Promise<Input> {
  if (path !== "-" && statSync(path, { bigint: true }).isDirectory()) return readFolder(path);
  const metadata = `${path}.json`;
  const input = await readInput({
    name: path,
    source: openFile(path),
    options: flags,
    tbcJson: () => (existsSync(metadata) ? readFile(metadata, MOST_MEGABYTES.tbcJson) : undefined),
    warn: (message) => tell(`warning: ${path}: ${message}`),
  });
  if (!input) throw new InputError(`this is no signal that tv knows. ${ACCEPTED}`);
  return input;
}

/** Opens a file, a folder of TTI files, or `-`. */
export function openInput(path: string, flags: SampleFlags = {}): Promise<Input> {
  return onFile(path, () => open(path, flags));
}

/** The video in any samples. The receiver is loaded only for IQ. */
export async function demodulated(signal: SampleInput["signal"]): Promise<CompositeSignal | LineRecording> {
  return signal.depth === "iq" ? (await import("@tv/tv-processor")).demodulateIq(signal) : signal;
}
