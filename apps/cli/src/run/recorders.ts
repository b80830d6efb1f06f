/** The files that a run writes. Each is opened before the run, so that a bad name is refused at once. */
import { RECORDERS as SET_RECORDERS, type Recorder, type TelevisionSet } from "@tv/session";
import { extname } from "node:path";
import type { ProgramFlags } from "../debug/program.js";
import type { Rewritable } from "../io/claims.js";
import { heedSignals, Output } from "../io/output.js";
import { tell } from "../io/terminal.js";
import { EepromFile } from "./eeprom-file.js";

export interface OutputFlags {
  readonly screenshot?: string;
  readonly record?: string;
  readonly audio?: string;
  readonly vcd?: string;
  readonly eeprom?: string;
  readonly save?: string;
  readonly i2cTrace?: string;
  readonly codeLog?: string;
  readonly coverage?: string;
}

/** Writes the rest of a file. */
type Finish = ReturnType<Recorder>;

const RECORDERS: Record<
  Exclude<keyof OutputFlags, "eeprom">,
  (set: TelevisionSet, output: Output, flags: ProgramFlags & OutputFlags) => Finish | Promise<Finish>
> = {
  ...SET_RECORDERS,
  coverage: async (...given) => (await import("./coverage.js")).recordCoverage(...given),
  i2cTrace: async ({ tv }, output) => (await import("@tv/debugger")).followI2c(tv, (line) => output.write(`${line}\n`)),
  codeLog: async (...given) => (await import("../code-log.js")).recordCodeLog(...given),
};

/** The outputs that may be an input too. */
const REWRITTEN: Partial<Record<string, Rewritable>> = { save: "snapshot", codeLog: "codeLog" };

/** The formats that a user may expect to follow from the file's name. */
const EXTENSIONS: Partial<Record<string, string>> = { screenshot: ".png", record: ".y4m", audio: ".wav" };

function warnOfExtension(flag: string, path: string): void {
  const proper = EXTENSIONS[flag];
  if (!proper || ["", proper].includes(extname(path).toLowerCase())) return;
  tell(`warning: ${path}: --${flag} writes a ${proper} file, whatever its name`);
}

/** How many of the files go to standard output. */
export function pipedOutputs(flags: OutputFlags): number {
  return [...Object.keys(RECORDERS), "eeprom"].filter((flag) => flags[flag as keyof OutputFlags] === "-").length;
}

/** The files of a run while it goes on. */
export interface Recording {
  /** Call it between slices of the run. */
  readonly keepUp: () => void;
  /** Completes the files. */
  readonly finish: () => Promise<void>;
}

/** Starts every file that the flags ask for. */
export async function startRecording(set: TelevisionSet, flags: OutputFlags & ProgramFlags): Promise<Recording> {
  const files: { output: Output; finish: Finish }[] = [];
  for (const [flag, recorder] of Object.entries(RECORDERS)) {
    const path = flags[flag as keyof OutputFlags];
    if (path === undefined) continue;
    const output = new Output(path, { replaces: REWRITTEN[flag] });
    warnOfExtension(flag, path);
    files.push({ output, finish: await recorder(set, output, flags) });
  }
  const eeprom = flags.eeprom === undefined ? undefined : set.eeprom && new EepromFile(flags.eeprom, set.eeprom);
  async function finish(): Promise<void> {
    await heedSignals();
    // All are written before any takes its name, so that a full disk leaves every earlier file.
    for (const file of files) {
      await file.finish();
      file.output.flush();
    }
    eeprom?.close();
    for (const { output } of files) output.close();
  }
  return { keepUp: () => eeprom?.keepUp(), finish };
}
