/** The small files that go into a chip, each read whole within the limit for its kind. */
import { readImage } from "@tv/mcs51-core";
import { signalFormatOf, type UserFile } from "@tv/signal-files";
import { decodeText, InputError, onFile, readWhole, type LimitedKind } from "@tv/sim";
import { INTEL_HEX } from "./roles.js";

/** The contents of a file, and what messages call it. */
export interface Loaded<Bytes = Uint8Array> {
  readonly name: string;
  readonly bytes: Bytes;
}

/** Any bytes could be code or characters, so a signal that is given by mistake has to be told by what it is. */
export function refuseSignal({ name, source }: UserFile, wanted: string): void {
  const format = signalFormatOf({ name, source });
  if (format) throw new InputError(`this is ${format}, not ${wanted}`);
}

/** @param wanted - What it should be, for the message if it is a signal. */
export function readChipFile(file: UserFile, kind: LimitedKind, wanted?: string): Loaded {
  return onFile(file.name, () => {
    if (wanted) refuseSignal(file, wanted);
    const bytes = readWhole(file.source, kind);
    if (bytes.length === 0 && kind !== "serial" && kind !== "source") throw new InputError("the file is empty");
    return { name: file.name, bytes };
  });
}

/** One file of a firmware image. It is tried alone, so that a fault in one bank is reported under that bank's name. */
export function readFirmwareFile(file: UserFile): Loaded {
  const loaded = readChipFile(file, "firmware", "firmware");
  // Text that is named as HEX is HEX, even if it is cut too short to tell.
  const text = INTEL_HEX.test(file.name) ? decodeText(loaded.bytes) : "";
  onFile(file.name, () => readImage(/^[\t\r\n -~]+$/.test(text) ? text : loaded.bytes));
  return loaded;
}
