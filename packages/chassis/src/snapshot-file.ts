/** The snapshot file: a header, and a {@link SavedSet} in deflated MessagePack. docs/debugging.md has the layout. */
import { checkArgument, FILE_LIMITS, InputError, isInputError, type Circuit } from "@tv/sim";
import CRC32 from "crc-32";
import { deflateSync } from "fflate";
import type { Board, Chip } from "./board.js";
import { Machine, type MachineOptions } from "./machine.js";
import { damaged, pack, unpack } from "./snapshot-body.js";
import { checkState } from "./snapshot-checks.js";
import { migrate, VERSION, type SavedSet } from "./snapshot-versions.js";

export type { SavedSet };

const MAGIC = Uint8Array.from("TVSNAP\r\n", (character) => character.charCodeAt(0));
/** Offsets. The checksum covers everything after itself. */
const HEADER = { checksum: 8, version: 12, length: 16, end: 20 };
const CRYSTAL_HZ = { least: 1e3, most: 1e9 };

const checksumOf = (file: Uint8Array): number => CRC32.buf(file.subarray(HEADER.version)) >>> 0;
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function isSavedSet(value: unknown): value is SavedSet {
  if (!isRecord(value)) return false;
  const { part, crystalHz, firmware, characterRom, boardOptions = {}, labels, state } = value;
  return (
    typeof part === "string" &&
    typeof crystalHz === "number" &&
    crystalHz >= CRYSTAL_HZ.least &&
    crystalHz <= CRYSTAL_HZ.most &&
    [firmware].flat().every((file) => typeof file === "string" || file instanceof Uint8Array) &&
    (characterRom === undefined || characterRom instanceof Uint8Array) &&
    isRecord(boardOptions) &&
    isRecord(labels) &&
    Object.values(labels).every((label) => typeof label === "string") &&
    isRecord(state)
  );
}

/** Runs code that takes a state on trust, as blocks and migrations do. If it trips, the state was at fault. */
function trusting<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) ? error : damaged(`no set can be in this state (${(error as Error).message})`);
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
  const packed = pack(saved);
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
  checkArgument(ArrayBuffer.isView(file), "readSnapshot takes the bytes of a file", file);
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
  const { megabytes } = FILE_LIMITS.snapshot;
  if (length > megabytes * 2 ** 20) throw new InputError(`the snapshot unpacks to more than ${megabytes} MB`);
  const saved = unpack(file.subarray(HEADER.end), length);
  if (version === 0 || !isSavedSet(saved)) throw damaged();
  return trusting(() => migrate(saved, version));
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
  checkState(state, machine.save());
  trusting(() => machine.restore(state));
  return machine;
}
