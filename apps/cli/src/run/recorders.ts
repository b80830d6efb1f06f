/** The files that a run writes. Each is opened before the run, so that a bad name is refused at once. */
import { recordVcd, type Machine } from "@tv/chassis";
import { squarePixels, y4mFrame, y4mHeader } from "@tv/video";
import { extname } from "node:path";
import { heedSignals, Output } from "../io/output.js";
import { tell } from "../io/terminal.js";
import type { TelevisionSet } from "../set.js";
import { recordAudio } from "./audio.js";

export interface OutputFlags {
  readonly screenshot?: string;
  readonly record?: string;
  readonly audio?: string;
  readonly vcd?: string;
  readonly eeprom?: string;
  readonly save?: string;
  readonly i2cTrace?: string;
}

/** Writes the rest of a file. */
type Finish = () => void | Promise<void>;

/** Starts to follow a machine. */
type Recorder = (
  machine: Machine,
  output: Output,
  labels: TelevisionSet["labels"],
) => Finish | undefined | Promise<Finish | undefined>;

function traceLine(seconds: number, text: string): string {
  return `${seconds.toFixed(6).padStart(10)}  ${text}`;
}

const RECORDERS: Record<keyof OutputFlags, Recorder> = {
  screenshot: (machine, output) => async () =>
    output.write((await import("@tv/video/png")).writePng(machine.screenshot())),
  record(machine, output) {
    const { standard } = machine.raster;
    output.write(y4mHeader(standard, machine.screenshot()));
    return machine.screen?.watch(({ picture }) => output.write(y4mFrame(squarePixels(picture, standard))));
  },
  audio: recordAudio,
  vcd: (machine, output) => recordVcd(machine, (text) => output.write(text)),
  eeprom:
    ({ eeprom }, output) =>
    () =>
      eeprom && output.write(eeprom.bytes),
  save: (machine, output, labels) => async () =>
    output.write((await import("@tv/chassis/snapshot-file")).writeSnapshot(machine, labels)),
  async i2cTrace({ i2c, circuit }, output) {
    const namer = new (await import("@tv/debugger")).I2cNamer(i2c?.devices ?? []);
    return i2c?.monitor.watch((transfer) => {
      for (const line of namer.lines(transfer)) output.write(`${traceLine(transfer.start / circuit.clock.hz, line)}\n`);
    });
  },
};

/** The formats that a user may expect to follow from the file's name. */
const EXTENSIONS: Partial<Record<string, string>> = { screenshot: ".png", record: ".y4m", audio: ".wav" };

function warnOfExtension(flag: string, path: string): void {
  const proper = EXTENSIONS[flag];
  if (!proper || ["", proper].includes(extname(path).toLowerCase())) return;
  tell(`warning: ${path}: --${flag} writes a ${proper} file, whatever its name`);
}

/** How many of the files go to standard output. */
export function pipedOutputs(flags: OutputFlags): number {
  return Object.keys(RECORDERS).filter((flag) => flags[flag as keyof OutputFlags] === "-").length;
}

/** Starts every file that the flags ask for. The result completes them. */
export async function startRecording({ machine, labels }: TelevisionSet, flags: OutputFlags): Promise<Finish> {
  const files: { output: Output; finish?: Finish }[] = [];
  for (const [flag, recorder] of Object.entries(RECORDERS)) {
    const path = flags[flag as keyof OutputFlags];
    if (path === undefined) continue;
    const output = new Output(path);
    warnOfExtension(flag, path);
    files.push({ output, finish: await recorder(machine, output, labels) });
  }
  return async () => {
    await heedSignals();
    // All are written before any takes its name, so that a full disk leaves every earlier file.
    for (const { output, finish } of files) {
      await finish?.();
      output.flush();
    }
    for (const { output } of files) output.close();
  };
}
