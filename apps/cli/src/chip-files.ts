/** The files of a chip that a command reads without a set. */
import * as session from "@tv/session/core";
import { namedFile } from "./io/input.js";

export const readFirmwareFiles = (paths: readonly string[]): Uint8Array[] =>
  paths.map((path) => session.readFirmwareFile(namedFile(path)).bytes);

/** An output may replace it. */
export const readEeprom = (path: string): Uint8Array => session.readEeprom(namedFile(path, { rewritable: "eeprom" }));
