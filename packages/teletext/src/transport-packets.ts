/** The packets of an MPEG transport stream (ISO/IEC 13818-1, 2.4.3), which may have 188, 192 or 204 bytes. */
import { byteSource, type ByteSource } from "@tv/sim";
import { ByteWindow } from "./byte-window.js";

const SYNC = 0x47;
const TRANSPORT_BYTES = 188;
const STRIDES = [188, 192, 204];
/** The sync bytes in step that make a lock. */
const LOCK_PACKETS = 5;
const LOCK_BYTES = LOCK_PACKETS * 204;
/** How far a file is searched for the first lock. */
const OPENING_BYTES = 32_768;

/** In the second and fourth bytes of a transport packet. */
const DAMAGED = 0x80;
const UNIT_START = 0x40;
const SCRAMBLED = 0xc0;
const HAS_ADAPTATION = 0x20;
const HAS_PAYLOAD = 0x10;

/** The packet size with which sync bytes follow from `at`, or 0. */
function strideAt({ bytes, end }: ByteWindow, at: number, least: number): number {
  if (bytes[at] !== SYNC) return 0;
  const fits = (stride: number): boolean => {
    let count = 0;
    for (; count < LOCK_PACKETS && at + count * stride < end; count++)
      if (bytes[at + count * stride] !== SYNC) return false;
    return count >= least;
  };
  return STRIDES.find(fits) ?? 0;
}

function nextSync({ bytes, end }: ByteWindow, after: number): number {
  const at = bytes.indexOf(SYNC, after + 1);
  return at < 0 ? end : Math.min(at, end);
}

/** Whether a file starts like a transport stream, with or without teletext. */
export function isTransportStream(file: Uint8Array | ByteSource): boolean {
  const window = new ByteWindow(byteSource(file));
  window.show(0, OPENING_BYTES);
  const opening = window.bytes.subarray(0, Math.min(window.end, OPENING_BYTES));
  for (let at = opening.indexOf(SYNC); at >= 0; at = opening.indexOf(SYNC, at + 1)) {
    const stride = strideAt(window, at, at ? LOCK_PACKETS : 2);
    // A flat level of 47H in a file of samples has its sync bytes too.
    if (stride && window.bytes[at + 1] !== SYNC && window.bytes[at + 3] & (HAS_ADAPTATION | HAS_PAYLOAD)) return true;
  }
  return false;
}

/** A payload that is neither damaged nor scrambled. It lasts until the next step. */
export interface Payload {
  readonly pid: number;
  /** Whether a PES packet or a table starts in it. */
  readonly starts: boolean;
  /** The continuity counter. */
  readonly counter: number;
  /** It runs from `start` up to `end` in `bytes`. */
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** One pass over a stream. */
export class TransportReader {
  offset = 0;
  /** How often the sync bytes have gone out of step. */
  slips = 0;
  readonly #window: ByteWindow;
  readonly #onPayload: (payload: Payload) => void;
  readonly #payload: { -readonly [Key in keyof Payload]: Payload[Key] };
  #stride = 0;

  constructor(source: ByteSource, onPayload: (payload: Payload) => void) {
    this.#window = new ByteWindow(source);
    this.#onPayload = onPayload;
    this.#payload = { pid: 0, starts: false, counter: 0, bytes: this.#window.bytes, start: 0, end: 0 };
  }

  /** Reads a transport packet, or passes bytes in search of one. False at the end. */
  step(): boolean {
    const window = this.#window;
    const at = window.show(this.offset, LOCK_BYTES);
    if (at + TRANSPORT_BYTES > window.end) return false;
    if (this.#stride && window.bytes[at] !== SYNC) {
      this.#stride = 0;
      this.slips++;
    }
    this.#stride ||= strideAt(window, at, 1);
    if (this.#stride) this.#read(window.bytes, at);
    this.offset += this.#stride || nextSync(window, at) - at;
    return true;
  }

  #read(bytes: Uint8Array, at: number): void {
    const flags = bytes[at + 3];
    if (bytes[at + 1] & DAMAGED || flags & SCRAMBLED || !(flags & HAS_PAYLOAD)) return;
    const payload = this.#payload;
    payload.pid = pidAt(bytes, at + 1);
    payload.starts = (bytes[at + 1] & UNIT_START) !== 0;
    payload.counter = flags & 0xf;
    payload.start = at + 4 + (flags & HAS_ADAPTATION ? 1 + bytes[at + 4] : 0);
    payload.end = at + TRANSPORT_BYTES;
    this.#onPayload(payload);
  }
}

export const pidAt = (bytes: Uint8Array, at: number): number => ((bytes[at] & 0x1f) << 8) | bytes[at + 1];
