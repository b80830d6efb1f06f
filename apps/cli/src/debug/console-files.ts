import { isSnapshot, writeSnapshot } from "@tv/chassis/snapshot-file";
import type { ConsoleFiles } from "@tv/debugger";
import type { TelevisionSet } from "@tv/session";
import { readEeprom } from "../chip-files.js";
import { writeFile } from "../io/output.js";

/** A command may write back a file of the kind that it saves, and no other input. */
function write(name: string, bytes: Uint8Array): void {
  writeFile(name, bytes, { replaces: isSnapshot(bytes) ? "snapshot" : /\.labels$/i.test(name) ? "labels" : "eeprom" });
}

/** The files that the debugger's commands read and write. */
export function consoleFiles({ tv, labels }: TelevisionSet): ConsoleFiles {
  return { readEeprom, write, snapshot: () => writeSnapshot(tv, labels) };
}
