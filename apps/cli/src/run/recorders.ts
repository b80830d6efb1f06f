/** The files that a run writes. Each is opened before the run, so that a bad name is refused at once. */
import { recordVcd, type Machine, type Screen } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { squarePixels, y4mFrame, y4mHeader } from "@tv/video";
import { Output } from "../io/output.js";

export interface OutputFlags {
  readonly screenshot?: string;
  readonly record?: string;
  readonly vcd?: string;
  readonly eeprom?: string;
}

/** Starts to follow a machine, and gives the function that writes the rest of the file when the run is over. */
type Recorder = (machine: Machine, output: Output) => () => void | Promise<void>;

function screenOf({ screen, board }: Machine): Screen {
  if (!screen) throw new InputError(`the ${board.part} makes no picture`);
  return screen;
}

const RECORDERS: Record<keyof OutputFlags, Recorder> = {
  screenshot(machine, output) {
    screenOf(machine);
    return async () => output.write((await import("@tv/video/png")).writePng(machine.screenshot()));
  },
  record(machine, output) {
    const { standard } = machine.raster;
    output.write(y4mHeader(standard, machine.screenshot()));
    return screenOf(machine).watch(({ picture }) => output.write(y4mFrame(squarePixels(picture, standard))));
  },
  vcd: (machine, output) => recordVcd(machine, (text) => output.write(text)),
  eeprom:
    ({ eeprom }, output) =>
    () =>
      eeprom && output.write(eeprom.bytes),
};

/** Starts every file that the flags ask for. The result completes them. */
export function startRecording(machine: Machine, flags: OutputFlags): () => Promise<void> {
  const files = Object.entries(RECORDERS).flatMap(([flag, recorder]) => {
    const path = flags[flag as keyof OutputFlags];
    if (path === undefined) return [];
    const output = new Output(path);
    return [{ output, finish: recorder(machine, output) }];
  });
  return async () => {
    for (const { output, finish } of files) {
      await finish();
      output.close();
    }
  };
}
