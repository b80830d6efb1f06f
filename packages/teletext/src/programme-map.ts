/**
 * The teletext PIDs that a transport stream's programme map tables announce (ISO/IEC 13818-1, 2.4.4.8; EN 300 468,
 * 6.2.43). A map is known by its table number and its CRC, so the association table is not needed.
 */
import { pidAt, type Payload } from "./transport-packets.js";

const MAP_TABLE = 0x02;
/** A section opens with its table number and a length; so does a descriptor, in two bytes. */
const SECTION_HEAD = 3;
const DESCRIPTOR_HEAD = 2;
/** In a map: the byte whose lowest bit says that it applies now, and the length of the programme's own descriptors. */
const CURRENT = 5;
const PROGRAMME_LENGTH = 10;
/** For each stream: its type, its PID and the length of its descriptors. */
const STREAM_HEAD = 5;
const TELETEXT_DESCRIPTORS = [0x46, 0x56];
const CRC_BYTES = 4;
const CRC_POLYNOMIAL = 0x04c11db7;

const lengthAt = (bytes: Uint8Array, at: number): number => ((bytes[at] & 0x0f) << 8) | bytes[at + 1];

function passesCrc(section: Uint8Array): boolean {
  let crc = -1;
  for (const byte of section) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
  }
  return crc === 0;
}

function announcesTeletext(descriptors: Uint8Array): boolean {
  for (let at = 0; at < descriptors.length; at += DESCRIPTOR_HEAD + descriptors[at + 1]) {
    if (TELETEXT_DESCRIPTORS.includes(descriptors[at])) return true;
  }
  return false;
}

export class ProgrammeMaps {
  /** In the order in which they were announced. */
  readonly teletextPids: number[] = [];
  /** By PID: the start of a map that goes on in the next packet. */
  readonly #unfinished = new Map<number, Uint8Array>();

  receive({ pid, starts, bytes, start, end }: Payload): void {
    if (start >= end) return;
    // Where a table starts, the first byte counts those that still belong to the last one.
    const next = starts ? Math.min(start + 1 + bytes[start], end) : end;
    const earlier = this.#unfinished.get(pid);
    if (earlier) this.#read(pid, Uint8Array.of(...earlier, ...bytes.subarray(starts ? start + 1 : start, next)));
    if (next < end && bytes[next] === MAP_TABLE) this.#read(pid, bytes.slice(next, end));
  }

  #read(pid: number, bytes: Uint8Array): void {
    const length = SECTION_HEAD + lengthAt(bytes, 1);
    if (bytes.length < length) return void this.#unfinished.set(pid, bytes);
    this.#unfinished.delete(pid);
    if (!(bytes[CURRENT] & 1) || !passesCrc(bytes.subarray(0, length))) return;
    let at = PROGRAMME_LENGTH + 2 + lengthAt(bytes, PROGRAMME_LENGTH);
    while (at + STREAM_HEAD <= length - CRC_BYTES) {
      const end = at + STREAM_HEAD + lengthAt(bytes, at + 3);
      const stream = pidAt(bytes, at + 1);
      const isNew = !this.teletextPids.includes(stream);
      if (isNew && announcesTeletext(bytes.subarray(at + STREAM_HEAD, end))) this.teletextPids.push(stream);
      at = end;
    }
  }
}
