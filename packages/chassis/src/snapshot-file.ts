/** The snapshot file: a header, and a {@link SavedSet} in deflated MessagePack. docs/debugging.md has the layout. */
import { decode, encode, ExtensionCodec } from "@msgpack/msgpack";
import { InputError, type Circuit } from "@tv/sim";
import CRC32 from "crc-32";
import { deflateSync, inflateSync } from "fflate";
import type { Board, Chip } from "./board.js";
import { Machine, type MachineOptions } from "./machine.js";
import { migrate, VERSION, type SavedSet } from "./snapshot-versions.js";

export type { SavedSet };

const MAGIC = Uint8Array.from("TVSNAP\r\n", (character) => character.charCodeAt(0));
/** Offsets. The checksum covers everything after itself. */
const HEADER = { checksum: 8, version: 12, length: 16, end: 20 };
const MOST_BYTES = 64 * 2 ** 20;

/** Each one's index is its MessagePack extension type. A `Uint8Array` is plain binary. */
const ARRAY_TYPES = [
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

function typedArrays(): ExtensionCodec {
  const codec = new ExtensionCodec();
  ARRAY_TYPES.forEach((Type, type) =>
    codec.register({
      type,
      encode: (value) =>
        value instanceof Type ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
      decode: (bytes) => new Type(Uint8Array.from(bytes).buffer),
    }),
  );
  return codec;
}

const checksumOf = (file: Uint8Array): number => CRC32.buf(file.subarray(HEADER.version)) >>> 0;
const damaged = (): InputError => new InputError("the snapshot is damaged or cut short");
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function isSavedSet(value: unknown): value is SavedSet {
  if (!isRecord(value)) return false;
  const { part, crystalHz, firmware, characterRom, boardOptions = {}, labels, state } = value;
  return (
    typeof part === "string" &&
    typeof crystalHz === "number" &&
    crystalHz > 0 &&
    [firmware].flat().every((file) => typeof file === "string" || file instanceof Uint8Array) &&
    (characterRom === undefined || characterRom instanceof Uint8Array) &&
    isRecord(boardOptions) &&
    isRecord(labels) &&
    isRecord(state)
  );
}

function unpack(body: Uint8Array, length: number): unknown {
  try {
    return decode(inflateSync(body, { out: new Uint8Array(length) }), { extensionCodec: typedArrays() });
  } catch {
    throw damaged();
  }
}

/** Timers and PWMs catch up when they are looked at. Looking at all of them makes earlier looks leave no trace. */
function settle({ spaces, pins }: Circuit): void {
  for (const space of spaces) for (const { address } of space.registers) space.peek(address);
  for (const pin of pins) void pin.level;
}

/** Whether a file begins as a snapshot does. */
export function isSnapshot(file: Uint8Array): boolean {
  return MAGIC.every((byte, index) => file[index] === byte);
}

/** The file for a machine as it stands. The same state always gives the same bytes. */
export function writeSnapshot(machine: Machine, labels: SavedSet["labels"] = {}): Uint8Array {
  const { board, circuit, roms, boardOptions } = machine;
  settle(circuit);
  const saved: SavedSet = {
    part: board.part,
    crystalHz: circuit.clock.hz,
    ...roms,
    boardOptions,
    set: machine.set,
    labels,
    state: machine.save(),
  };
  // As floats, every number comes back exactly, -0 too.
  const packed = encode(saved, { extensionCodec: typedArrays(), ignoreUndefined: true, forceIntegerToFloat: true });
  const body = deflateSync(packed);
  const file = new Uint8Array(HEADER.end + body.length);
  const header = new DataView(file.buffer);
  file.set(MAGIC);
  file.set(body, HEADER.end);
  header.setUint32(HEADER.version, VERSION, true);
  header.setUint32(HEADER.length, packed.length, true);
  header.setUint32(HEADER.checksum, checksumOf(file), true);
  return file;
}

/** Reads a snapshot of this or any earlier release, of up to 64 MB unpacked. Anything else is an `InputError`. */
export function readSnapshot(file: Uint8Array): SavedSet {
  if (!isSnapshot(file)) throw new InputError("this is not a snapshot");
  if (file.length < HEADER.end) throw damaged();
  const header = new DataView(file.buffer, file.byteOffset);
  if (header.getUint32(HEADER.checksum, true) !== checksumOf(file)) throw damaged();
  const version = header.getUint32(HEADER.version, true);
  if (version > VERSION) {
    throw new InputError(
      `the snapshot is of version ${version}, and this release reads up to ${VERSION}; use a later one`,
    );
  }
  const length = header.getUint32(HEADER.length, true);
  if (length > MOST_BYTES) throw new InputError(`the snapshot unpacks to more than ${MOST_BYTES / 2 ** 20} MB`);
  const saved = unpack(file.subarray(HEADER.end), length);
  if (version === 0 || !isSavedSet(saved)) throw damaged();
  return migrate(saved, version);
}

/** A new machine that goes on from a snapshot. Give it the signals that the saved one had. */
export function resume<Wired extends Chip>(
  board: Board<Wired>,
  saved: SavedSet,
  options: Omit<MachineOptions, "firmware" | "characterRom" | "crystalHz" | "boardOptions" | "set"> = {},
): Machine<Wired> {
  const { part, firmware, characterRom, crystalHz, boardOptions, set, state } = saved;
  if (part !== board.part) throw new InputError(`the snapshot is for the ${part}, not the ${board.part}`);
  const machine = new Machine(board, { ...options, firmware, characterRom, crystalHz, boardOptions, set });
  machine.restore(state);
  return machine;
}
