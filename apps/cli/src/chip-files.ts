/** The small files that go into a chip. */
import { signalFormatOf } from "@tv/chassis/input-file";
import { readImage } from "@tv/mcs51-core";
import { decodeText, InputError, wholeOf, type ByteSource } from "@tv/sim";
import { onFile } from "./io/errors.js";
import { withFile, type OpenOptions } from "./io/input.js";

/** For a firmware image, a character ROM, an EEPROM, serial input or a page memory: far above the largest. */
export const MOST_MEGABYTES = 16;

/** Any bytes could be code or characters, so a signal that is given by mistake has to be told by what it is. */
export function readChipFile(path: string, wanted: string, options?: OpenOptions): Uint8Array {
  const read = (source: ByteSource): Uint8Array => {
    const format = signalFormatOf({ name: path, source });
    if (format) throw new InputError(`this is ${format}, not ${wanted}`);
    return wholeOf(source, MOST_MEGABYTES);
  };
  return withFile(path, read, options);
}

/** The files of a firmware image. Of several, each is tried alone, so that a fault is reported under its own name. */
export function readFirmwareFiles(paths: readonly string[]): Uint8Array[] {
  return paths.map((path) => {
    const file = readChipFile(path, "firmware");
    if (paths.length > 1) onFile(path, () => readImage(file));
    return file;
  });
}

/** A settings memory's image, which may be written again. Text is refused, since that would destroy it. */
export function readEeprom(path: string): Uint8Array {
  const bytes = readChipFile(path, "a settings memory", { rewritable: true });
  const text = decodeText(bytes);
  if (!/[^\t\r\n -~]/.test(text) && /[\r\n]/.test(text) && text.trim() !== "") {
    throw new InputError(`${path}: this is text; a settings memory's image is binary, with its bytes in order`);
  }
  return bytes;
}
