/**
 * T42: packets of 42 bytes, one after another, with no header. An all-zero packet is a line without teletext.
 * Line `n` of a file is the packet that starts within bytes 42n to 42n + 41, so lost or added bytes renumber nothing.
 */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { ByteWindow } from "./byte-window.js";
import { TRIPLETS } from "./enhancement.js";
import { decodeHamming2418, decodeHamming84, decodeParity, encodeHamming84 } from "./error-codes.js";
import { decodeHeader } from "./header.js";
import {
  DATA_START,
  PACKET_BYTES,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  type PacketRecording,
} from "./packet.js";

/** The packets ahead that decide where packets start, once an address is damaged. */
const LOOK_AHEAD = 16;
/** Noise has even parity in half of its bytes; a packet with this many such bytes is taken for noise. */
const NOISY_BYTES = 10;
/** A file is teletext if half of this many successive lines that are not empty look like it. */
const STRETCH = 32;
/** How far to look for such a stretch: in a pipe, to guess a file's format, and to refuse a file. */
const SEARCH_LINES = { pipe: 1500, guess: 20_000, refuse: 500_000 };

/** 1 for each byte that is a Hamming code with no wrong bit. */
const EXACT = new Uint8Array(256).map((_, byte) => Number(encodeHamming84(decodeHamming84(byte)) === byte));
const hasExactAddress = (bytes: Uint8Array, at: number): boolean => (EXACT[bytes[at]] & EXACT[bytes[at + 1]]) === 1;

/** How many whole packets in a row have an exact address. */
function exactAddresses(bytes: Uint8Array, from: number, end: number): number {
  let count = 0;
  for (let at = from; at + PACKET_BYTES <= end && hasExactAddress(bytes, at); at += PACKET_BYTES) count++;
  return count;
}

function isEmpty(bytes: Uint8Array, at: number): boolean {
  for (let index = 0; index < PACKET_BYTES; index++) if (bytes[at + index]) return false;
  return true;
}

/** Whether the data passes the checks that text, or triplets, would pass. */
function hasSoundData(bytes: Uint8Array, at: number): boolean {
  let wrong = 0;
  for (let index = DATA_START; index < PACKET_BYTES; index++) if (decodeParity(bytes[at + index]) < 0) wrong++;
  if (wrong < NOISY_BYTES) return true;
  if (packetNumberOf(packetAddress(bytes, at)) < PacketNumber.enhancement) return false;
  wrong = 0;
  for (let index = 1; index <= TRIPLETS; index++) if (decodeHamming2418(bytes, at + 3 * index) < 0) wrong++;
  return wrong < 2;
}

class T42Recording implements PacketRecording {
  skipped = 0;
  readonly #source: ByteSource;
  readonly #window: ByteWindow;
  /** The packet at each line of the window, which serves again and again unless packets slip. */
  readonly #views: (Uint8Array | undefined)[] = [];
  /** The lines from which packets start at another byte of their line, in order. */
  readonly #slips = [{ line: 0, shift: 0 }];
  #linesSeen = 0;

  constructor(source: ByteSource) {
    this.#source = source;
    this.#window = new ByteWindow(source);
  }

  get length(): number {
    return Math.ceil(this.#source.size / PACKET_BYTES);
  }

  packet(index: number): Uint8Array | undefined {
    while (this.#linesSeen < index && this.#linesSeen < this.length) this.#read(this.#linesSeen);
    return index * PACKET_BYTES < this.#source.size ? this.#read(index) : undefined;
  }

  run(index: number): Uint8Array | undefined {
    const first = this.packet(index);
    if (!first || index + 1 < this.#linesSeen) return first;
    const { bytes, end } = this.#window;
    const start = first.byteOffset;
    // A packet needs no other check if its address and the next are exact.
    const count = Math.max(exactAddresses(bytes, start + PACKET_BYTES, end), 1);
    this.#linesSeen = index + count;
    return bytes.subarray(start, start + count * PACKET_BYTES);
  }

  #read(line: number): Uint8Array | undefined {
    const window = this.#window;
    const { bytes } = window;
    const start = window.show(line * PACKET_BYTES, (LOOK_AHEAD + 1) * PACKET_BYTES);
    const isNew = line === this.#linesSeen;
    if (isNew) this.#align(this.#linesSeen++, start);
    const at = start + this.#shiftOf(line);
    const whole = at + PACKET_BYTES <= window.end;
    if (at >= window.end || (whole && isEmpty(bytes, at))) return undefined;
    if (!whole || !this.#isPacket(at)) {
      if (isNew) this.skipped++;
      return undefined;
    }
    const place = (at / PACKET_BYTES) | 0;
    const view = this.#views[place];
    return view?.byteOffset === at ? view : (this.#views[place] = bytes.subarray(at, at + PACKET_BYTES));
  }

  /**
   * A third of all noise has an address that Hamming's code would mend, so doubt needs the word of the data too, or of
   * a header's eight further Hamming bytes.
   */
  #isPacket(at: number): boolean {
    const { bytes, end } = this.#window;
    const next = at + PACKET_BYTES;
    const nextIsSound = next + PACKET_BYTES > end || hasExactAddress(bytes, next) || isEmpty(bytes, next);
    if (nextIsSound && hasExactAddress(bytes, at)) return true;
    return packetAddress(bytes, at) >= 0 && (hasSoundData(bytes, at) || decodeHeader(bytes, at) !== undefined);
  }

  #shiftOf(line: number): number {
    const slips = this.#slips;
    let low = 0;
    let high = slips.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (slips[middle].line <= line) low = middle;
      else high = middle - 1;
    }
    return slips[low].shift;
  }

  /** Moves to another start within the line, if the packets ahead fit that far better than the present one. */
  #align(line: number, start: number): void {
    const { bytes } = this.#window;
    const present = start + this.#shiftOf(line);
    if (hasExactAddress(bytes, present) || isEmpty(bytes, present)) return;
    let best = Math.max(this.#fit(present), 0);
    if (best > LOOK_AHEAD / 4) return;
    let shift = -1;
    for (let at = start; at < start + PACKET_BYTES; at++) {
      const fit = hasExactAddress(bytes, at) ? this.#fit(at) : 0;
      if (fit > Math.max(best, 2)) [best, shift] = [fit, at - start];
    }
    if (shift < 0) return;
    this.#slips.push({ line, shift });
    this.skipped++;
  }

  /** The exact addresses ahead, less the damaged ones. Text can repeat a pair that looks like one; rows do not. */
  #fit(from: number): number {
    const { bytes, end } = this.#window;
    const last = Math.min(end, from + LOOK_AHEAD * PACKET_BYTES) - PACKET_BYTES;
    let fit = 0;
    let previous = -1;
    for (let at = from; at <= last; at += PACKET_BYTES) {
      if (hasExactAddress(bytes, at)) {
        const address = packetAddress(bytes, at);
        if (address !== previous) fit++;
        previous = address;
      } else if (!isEmpty(bytes, at)) fit--;
    }
    return fit;
  }
}

/** A flat stretch of samples can have the parity and the address of a packet. */
const isFlat = (packet: Uint8Array): boolean => packet.every((byte, index) => byte === packet[index % 2]);

function holdsTeletext(source: ByteSource, searchLines: number): boolean {
  const recording = new T42Recording(source);
  const lines = source.size === Infinity ? SEARCH_LINES.pipe : searchLines;
  let [seen, sound] = [0, 0];
  for (let line = 0; line < lines && line < recording.length; line++) {
    const { skipped } = recording;
    const packet = recording.packet(line);
    if (!packet && recording.skipped === skipped) continue;
    if (seen++ % STRETCH === 0) sound = 0;
    if (packet && !isFlat(packet) && hasSoundData(packet, 0) && ++sound >= STRETCH / 2) return true;
  }
  return sound > 0 && 2 * sound >= seen;
}

/** Whether a file starts like a T42 recording. */
export function isT42(file: Uint8Array | ByteSource): boolean {
  return holdsTeletext(byteSource(file), SEARCH_LINES.guess);
}

/**
 * The packets of a T42 file of any size, read as they are asked for. Noise, a packet cut short and each place where
 * bytes were lost or added count as skipped.
 * @throws InputError if there is no teletext in the first 20 MB, or the first 60 kB of a pipe.
 */
export function readT42(file: Uint8Array | ByteSource): PacketRecording {
  const source = byteSource(file);
  if (!holdsTeletext(source, SEARCH_LINES.refuse)) {
    throw new InputError("no teletext found; a T42 file is a series of 42-byte packets");
  }
  return new T42Recording(source);
}
