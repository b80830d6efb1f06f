/** Programming files of a second memory, such as a character EPROM (83C055 data sheet, 15; P8xCx70, 20.3). */
import { hex, InputError } from "@tv/sim";
import { CODE_SPACE } from "../cpu/program-rom.js";
import { endOf, highestEnd, readImage, type ImageFile } from "./firmware.js";
import { extractBytes, type Segment } from "./intel-hex.js";

/** Where a programmer finds a memory that is not the program's. */
export interface EpromLayout {
  /** Such as `character EPROM`. */
  readonly name: string;
  readonly address: number;
  readonly size: number;
  /** A file replaces this many bytes at a time, and those of them that it leaves out are erased; 1 by default. */
  readonly unitBytes?: number;
  /** Whether the program is programmed at other addresses of the same space, so that one file can hold both. */
  readonly besideProgram?: boolean;
}

const within = ({ address, bytes }: Segment, from: number, to = Infinity): Uint8Array =>
  bytes.subarray(Math.max(0, from - address), Math.max(0, to - address));

const touches = (segments: readonly Segment[], from: number, size: number): boolean =>
  segments.some((it) => it.address < from + size && endOf(it) > from);

/** What a programmer or a linker leaves where there is no data. */
const isPadding = (bytes: Uint8Array): boolean => [0x00, 0xff].some((filler) => bytes.every((byte) => byte === filler));

const range = (start: number, end: number): string => `${hex(start, 4)}H to ${hex(end - 1, 4)}H`;

function programmed(under: Uint8Array, segments: readonly Segment[], start: number, unitBytes = 1): Uint8Array {
  const given = extractBytes(segments, start, under.length);
  const result = under.slice();
  for (const segment of segments) {
    const from = Math.max(0, Math.floor((segment.address - start) / unitBytes) * unitBytes);
    const to = Math.min(under.length, Math.ceil((endOf(segment) - start) / unitBytes) * unitBytes);
    if (from < to) result.set(given.subarray(from, to), from);
  }
  return result;
}

/**
 * Reads an EPROM's file: Intel HEX or binary, with the EPROM at its address or at 0.
 *
 * @param under - The bytes that stay wherever the file has none. The result is as long.
 */
export function readEprom(file: ImageFile, layout: EpromLayout, under: Uint8Array): Uint8Array {
  const { name, address, size, unitBytes, besideProgram } = layout;
  const segments = readImage(file);
  const end = highestEnd(segments);
  if (end === 0) throw new InputError("the file holds no data");
  const start = end <= size ? 0 : address;
  const stray = besideProgram ? undefined : segments.find((it) => it.address < start || endOf(it) > start + size);
  if (stray) {
    const found = range(stray.address, endOf(stray));
    throw new InputError(`it has data from ${found}, but the ${name} is ${range(address, address + size)}`);
  }
  if (end > CODE_SPACE || !touches(segments, start, size)) {
    throw new InputError(`no ${name} here: it is ${size} bytes, at address 0 or at ${hex(address)}H`);
  }
  return programmed(under, segments, start, unitBytes);
}

/**
 * Reads the files of a part whose EPROM is `besideProgram`. A dump in which the EPROM is only padding leaves it as it is.
 *
 * @param romSize - The bytes of program ROM that the part has, and the length of `program`.
 * @param under - As for {@link readEprom}.
 */
export function readFirmwareAndEprom(
  files: ImageFile | readonly ImageFile[],
  romSize: number,
  { name, address, size, unitBytes }: EpromLayout,
  under: Uint8Array,
): { program: Uint8Array; eprom: Uint8Array } {
  const segments = [files].flat().flatMap((file) => readImage(file));
  const end = address + size;
  const stray = segments.find((it) => !isPadding(within(it, romSize, address)) || !isPadding(within(it, end)));
  if (stray) {
    throw new InputError(
      `the image is too big: it reaches ${hex(endOf(stray) - 1, 4)}H, but the part has ${romSize / 1024} KB of ROM, ` +
        `and its ${name} from ${range(address, end)}`,
    );
  }
  if (!touches(segments, 0, romSize)) throw new InputError("the file holds no program");
  const used = segments.filter((it) => it.address >= address || !isPadding(within(it, address, end)));
  return { program: extractBytes(segments, 0, romSize), eprom: programmed(under, used, address, unitBytes) };
}
