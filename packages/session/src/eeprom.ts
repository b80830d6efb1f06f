/** Images of a settings memory: the bytes in order, of which a short file has only the first. */
import type { UserFile } from "@tv/signal-files";
import { decodeText, InputError, onFile, readWhole } from "@tv/sim";
import { refuseSignal } from "./chip-files.js";
import { ROLES } from "./roles.js";

/** What an erased cell holds. */
export const BLANK = 0xff;

function readWithin({ source }: UserFile, capacity: number): Uint8Array {
  const bytes = new Uint8Array(capacity + 1);
  const count = source.read(0, bytes);
  if (count <= capacity) return bytes.subarray(0, count);
  const size = Number.isFinite(source.size) ? `${source.size} bytes` : "more";
  throw new InputError(`it has ${size}, but the set's EEPROM holds ${capacity} bytes`);
}

/**
 * Reads an image. Text is refused, since writing the memory back would destroy it.
 * @param capacity - The bytes in the memory that it is for.
 */
export function readEeprom(file: UserFile, capacity?: number): Uint8Array {
  return onFile(file.name, () => {
    refuseSignal(file, ROLES.eeprom);
    const head = new Uint8Array(256);
    const text = decodeText(head.subarray(0, file.source.read(0, head)));
    const isText = (it: string): boolean => !/[^\t\r\n -~]/.test(it) && /[\r\n]/.test(it) && it.trim() !== "";
    const isTooLong = capacity !== undefined && file.source.size > capacity && Number.isFinite(file.source.size);
    const read = (): Uint8Array => (capacity ? readWithin(file, capacity) : readWhole(file.source, "eeprom"));
    const bytes = isTooLong && isText(text) ? undefined : read();
    if (bytes && !isText(decodeText(bytes))) return bytes;
    throw new InputError("this is text; a settings memory's image is binary, with its bytes in order");
  });
}

/**
 * What to store for a memory that others may have stored meanwhile: the bytes that this set changed, over theirs.
 * A short image stays as short, unless a change lies past its end.
 * @param before - The set's memory when it was loaded, or last stored.
 * @param now - The set's memory.
 * @param stored - What is stored now. With nothing there, the result is the whole memory.
 */
export function mergeEeprom(before: Uint8Array, now: Uint8Array, stored?: Uint8Array): Uint8Array {
  if (!stored?.length) return now.slice();
  const isChanged = (byte: number, at: number): boolean => byte !== (before[at] ?? BLANK);
  const grows = now.some((byte, at) => at >= stored.length && isChanged(byte, at));
  const merged = new Uint8Array(grows ? now.length : stored.length).fill(BLANK);
  merged.set(stored);
  now.forEach((byte, at) => {
    if (isChanged(byte, at)) merged[at] = byte;
  });
  return merged;
}

/** Follows a set's settings memory, so that storing it undoes nothing that another set has stored. */
export class EepromStore {
  readonly #memory: Uint8Array;
  #before: Uint8Array;

  /** @param loaded - The image that the memory was given, if any. */
  constructor(memory: Uint8Array, loaded: Uint8Array = new Uint8Array()) {
    this.#memory = memory;
    this.#before = loaded.slice();
  }

  /** Whether the memory has changed since it was loaded or last merged. */
  get changed(): boolean {
    return this.#memory.some((byte, at) => byte !== (this.#before[at] ?? BLANK));
  }

  /** The image to store in place of `stored`, as {@link mergeEeprom} makes it. Later changes count from here. */
  mergeOver(stored?: Uint8Array): Uint8Array {
    const image = mergeEeprom(this.#before, this.#memory, stored);
    this.#before = this.#memory.slice();
    return image;
  }
}
