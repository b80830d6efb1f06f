/** The file of a code/data log: `tv run` adds to it, and `tv disasm` reads it. */
import { CodeDataLog } from "@tv/explorer/listing";
import { readFirmware } from "@tv/mcs51-core";
import type { TelevisionSet } from "@tv/session";
import { FILE_LIMITS, InputError } from "@tv/sim";
import { statSync } from "node:fs";
import { onFile } from "./io/errors.js";
import { readFile } from "./io/input.js";
import type { Output } from "./io/output.js";

export function addLogFile(log: CodeDataLog, path: string, rewritable?: "codeLog"): void {
  const bytes = readFile(path, FILE_LIMITS.codeLog.megabytes, { rewritable });
  onFile(path, () => log.add(bytes));
}

/** Follows a set, on top of what the file has already. Call the result to write the log. */
export function recordCodeLog(
  { tv }: TelevisionSet,
  output: Output,
  { codeLog: path = "-" }: { codeLog?: string },
): () => void {
  const { chip, roms, circuit, board } = tv;
  if (!chip.cpu || !roms.firmware) throw new InputError(`--code-log: the ${board.part} runs no firmware`);
  const log = new CodeDataLog(readFirmware(roms.firmware));
  if (path !== "-" && statSync(path, { throwIfNoEntry: false })?.size) addLogFile(log, path, "codeLog");
  log.follow(chip.cpu, circuit);
  return () => output.write(log.bytes);
}
