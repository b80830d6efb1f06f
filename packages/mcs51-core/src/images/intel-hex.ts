/** Intel HEX (Intel's Hexadecimal Object File Format Specification, revision A), with record types 00 to 05. */
import { checkFileSize, hex, InputError, textLines } from "@tv/sim";
import { BLANK } from "../cpu/program-rom.js";

/** Bytes at consecutive addresses. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** Data as one record of a file has it. */
interface DataRecord extends Segment {
  readonly place: { line: number } | { offset: number };
}

const DATA = 0;
const END = 1;
const SEGMENT_BASE = 2;
const LINEAR_BASE = 4;
/** The data bytes that each type of record must have. Types 03 and 05 give a start address, which an 80C51 ignores. */
const RECORD_LENGTHS = [undefined, 0, 2, 4, 2, 4];
/** The count, two address bytes, the type and the checksum. */
const OVERHEAD = 5;
const SEGMENT_SIZE = 0x10000;
const BYTES_PER_RECORD = 16;

const checksumOf = (bytes: Iterable<number>): number => -[...bytes].reduce((sum, byte) => sum + byte, 0) & 0xff;

function parseRecord(text: string, line: number): { type: number; offset: number; data: Uint8Array } {
  const refuse = (cause: string): never => {
    throw new InputError(cause, { line });
  };
  if (!text.startsWith(":")) refuse("an Intel HEX record must begin with a colon");
  const stray = text.slice(1).search(/[^\da-f]/i);
  if (stray >= 0) refuse(`character ${stray + 2} of the record is not a hexadecimal digit`);
  const expected = 2 * (OVERHEAD + (parseInt(text.slice(1, 3), 16) || 0));
  if (text.length - 1 !== expected)
    refuse(`the record has ${text.length - 1} digits, but its count calls for ${expected}`);
  const bytes = new Uint8Array(expected / 2).map((_, index) => parseInt(text.slice(1 + 2 * index, 3 + 2 * index), 16));
  const checksum = checksumOf(bytes.subarray(0, -1));
  const stated = bytes[bytes.length - 1];
  if (checksum !== stated) refuse(`bad checksum: the record has ${hex(stated)}H, but its bytes give ${hex(checksum)}H`);
  const [count, high, low, type] = bytes;
  if (type >= RECORD_LENGTHS.length) refuse(`record type ${hex(type)} is not one of 00 to 05`);
  if (count !== (RECORD_LENGTHS[type] ?? count))
    refuse(`a type ${hex(type)} record takes ${RECORD_LENGTHS[type]} bytes`);
  return { type, offset: (high << 8) | low, data: bytes.subarray(OVERHEAD - 1, -1) };
}

function dataRecords(lines: readonly string[]): DataRecord[] {
  const records: DataRecord[] = [];
  let base = 0;
  let wraps = false;
  let ended = false;
  let lastLine = 1;
  for (const [index, untrimmed] of lines.entries()) {
    const text = untrimmed.trim();
    if (text === "" || text.startsWith(";") || (ended && !text.startsWith(":"))) continue;
    const line = (lastLine = index + 1);
    const { type, offset, data } = parseRecord(text, line);
    if (type === DATA) {
      const room = wraps ? SEGMENT_SIZE - offset : data.length;
      records.push({ address: base + offset, bytes: data.subarray(0, room), place: { line } });
      if (room < data.length) records.push({ address: base, bytes: data.subarray(room), place: { line } });
    } else if (type === END) {
      ended = true;
      base = 0;
    } else if (type === SEGMENT_BASE || type === LINEAR_BASE) {
      wraps = type === SEGMENT_BASE;
      base = ((data[0] << 8) | data[1]) * (wraps ? 16 : SEGMENT_SIZE);
    }
  }
  if (!ended) throw new InputError("the file ends with no end record, so it may be cut short", { line: lastLine });
  return records;
}

/** Joins records into segments, in the order of their addresses. They may overlap only where they agree. */
export function joinSegments(records: readonly DataRecord[]): Segment[] {
  const runs: { address: number; bytes: number[] }[] = [];
  const sorted = records.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
  for (const { address, bytes, place } of sorted) {
    let run = runs.at(-1);
    if (!run || address > run.address + run.bytes.length) runs.push((run = { address, bytes: [] }));
    for (let index = 0; index < bytes.length; index++) {
      if ((run.bytes[address - run.address + index] ??= bytes[index]) === bytes[index]) continue;
      throw new InputError(`another record gives address ${hex(address + index, 4)}H a different value`, place);
    }
  }
  return runs.map(({ address, bytes }) => ({ address, bytes: Uint8Array.from(bytes) }));
}

/** The data of a HEX file of up to 4 MB, in the order of the addresses, with the gaps left out. */
export function readHex(file: Uint8Array | string): Segment[] {
  checkFileSize(file.length, "hex");
  return joinSegments(dataRecords(textLines(file)));
}

/** Segments as a HEX file. */
export function writeHex(segments: readonly Segment[]): string {
  const lines: string[] = [];
  const add = (type: number, offset: number, data: readonly number[]): void => {
    const bytes = [data.length, offset >> 8, offset & 0xff, type, ...data];
    lines.push(`:${[...bytes, checksumOf(bytes)].map((byte) => hex(byte)).join("")}\n`);
  };
  let base = 0;
  for (const { address, bytes } of segments) {
    for (let done = 0; done < bytes.length;) {
      const upper = Math.floor((address + done) / SEGMENT_SIZE);
      const offset = (address + done) % SEGMENT_SIZE;
      if (upper !== base) add(LINEAR_BASE, 0, [upper >> 8, upper & 0xff]);
      base = upper;
      const data = [...bytes.subarray(done, done + Math.min(BYTES_PER_RECORD, SEGMENT_SIZE - offset))];
      add(DATA, offset, data);
      done += data.length;
    }
  }
  add(END, 0, []);
  return lines.join("");
}

/** The `size` bytes from address `start` on, with `fill` in the gaps. Data outside that range is left out. */
export function extractBytes(segments: readonly Segment[], start: number, size: number, fill = BLANK): Uint8Array {
  const memory = new Uint8Array(size).fill(fill);
  for (const { address, bytes } of segments) {
    const from = Math.max(address, start);
    const to = Math.min(address + bytes.length, start + size);
    if (from < to) memory.set(bytes.subarray(from - address, to - address), from - start);
  }
  return memory;
}
