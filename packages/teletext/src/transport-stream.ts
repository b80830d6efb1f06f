/**
 * Teletext in a DVB transport stream (EN 300 472), whose packets may have 188, 192 or 204 bytes. The teletext is known
 * by its content, so a recording that has lost its programme tables reads like any other.
 * Left out: time stamps and line numbers; the packets are given in their order, without the gaps.
 */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { ByteWindow } from "./byte-window.js";
import { PACKET_BYTES, type PacketRecording } from "./packet.js";

const SYNC = 0x47;
const TRANSPORT_BYTES = 188;
const STRIDES = [188, 192, 204];
/** The sync bytes in step that make a lock. */
const LOCK_PACKETS = 5;
const LOCK_BYTES = LOCK_PACKETS * 204;
/** How far a file is searched for the first lock, and for the first teletext. */
const OPENING_BYTES = 32_768;
const SEARCH_BYTES = 1 << 30;

/** In the second and fourth bytes of a transport packet. */
const DAMAGED = 0x80;
const PES_START = 0x40;
const SCRAMBLED = 0xc0;
const HAS_ADAPTATION = 0x20;
const HAS_PAYLOAD = 0x10;

const PRIVATE_PES = [0x00, 0x00, 0x01, 0xbd];
const PES_HEADER_LENGTH = 8;
/** A data unit: its kind, its length, the line, the framing code, then the packet with each byte's bits reversed. */
const TELETEXT_UNITS = [0x02, 0x03];
const UNIT_LENGTH = 44;
const FRAMING_CODE = 0xe4;
/** The packets that stay at hand; to go further back, the file is read again from its start. */
const RECENT_PACKETS = 4096;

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

/** Where the data units start in a PES packet of EBU data, or -1 for another kind. */
function unitsStart(bytes: Uint8Array, at: number, end: number): number {
  if (!PRIVATE_PES.every((byte, index) => bytes[at + index] === byte)) return -1;
  const identifier = at + PES_HEADER_LENGTH + 1 + bytes[at + PES_HEADER_LENGTH];
  return identifier < end && bytes[identifier] >> 4 === 1 ? identifier + 1 : -1;
}

function reversed(byte: number): number {
  byte = ((byte & 0x0f) << 4) | (byte >> 4);
  byte = ((byte & 0x33) << 2) | ((byte >> 2) & 0x33);
  return ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
}

/** One pass over a stream. */
class Demultiplexer {
  pid: number | undefined;
  /** How many teletext packets have been found, and how many damaged pieces. */
  count = 0;
  skipped = 0;
  offset = 0;
  readonly #window: ByteWindow;
  readonly #recent = new Uint8Array(RECENT_PACKETS * PACKET_BYTES);
  #stride = 0;
  /** The PID whose PES packet is being read, or -1, and its continuity counter. */
  #openPid = -1;
  #counter = -1;
  readonly #unit = new Uint8Array(2 + 0xff);
  #unitBytes = 0;

  constructor(source: ByteSource, pid: number | undefined) {
    this.#window = new ByteWindow(source);
    this.pid = pid;
  }

  recent(index: number): Uint8Array {
    const start = (index % RECENT_PACKETS) * PACKET_BYTES;
    return this.#recent.subarray(start, start + PACKET_BYTES);
  }

  /** Reads a transport packet, or passes a byte in search of one. False at the end. */
  step(): boolean {
    const window = this.#window;
    const at = window.show(this.offset, LOCK_BYTES);
    if (at + TRANSPORT_BYTES > window.end) return false;
    if (this.#stride && window.bytes[at] !== SYNC) {
      this.#stride = 0;
      this.skipped++;
    }
    this.#stride ||= strideAt(window, at, 1);
    if (this.#stride) this.#readTransportPacket(window.bytes, at);
    this.offset += this.#stride || 1;
    return true;
  }

  #readTransportPacket(bytes: Uint8Array, at: number): void {
    const pid = ((bytes[at + 1] & 0x1f) << 8) | bytes[at + 2];
    const flags = bytes[at + 3];
    if (pid !== (this.pid ?? pid) || flags & SCRAMBLED || !(flags & HAS_PAYLOAD)) return;
    if (bytes[at + 1] & DAMAGED) return;
    const end = at + TRANSPORT_BYTES;
    let start = at + 4 + (flags & HAS_ADAPTATION ? 1 + bytes[at + 4] : 0);
    const starts = bytes[at + 1] & PES_START;
    const advance = pid === this.#openPid ? (flags - this.#counter) & 0xf : 1;
    if (advance === 0 && !starts) return;
    if (advance > 1) this.skipped++;
    if (starts) start = unitsStart(bytes, start, end);
    if (start < 0 || (!starts && pid !== this.#openPid)) return;
    // Units are meant to start with each transport packet, so that is the best guess after a loss.
    if (starts || advance > 1) this.#unitBytes = 0;
    this.#openPid = pid;
    this.#counter = flags & 0xf;
    for (let index = start; index < end; index++) this.#takeByte(bytes[index]);
  }

  #takeByte(byte: number): void {
    const unit = this.#unit;
    unit[this.#unitBytes++] = byte;
    if (this.#unitBytes < 2 || this.#unitBytes < 2 + unit[1]) return;
    this.#unitBytes = 0;
    if (!TELETEXT_UNITS.includes(unit[0])) return;
    if (unit[1] !== UNIT_LENGTH || unit[3] !== FRAMING_CODE) {
      this.skipped++;
      return;
    }
    this.pid = this.#openPid;
    const start = (this.count++ % RECENT_PACKETS) * PACKET_BYTES;
    for (let index = 0; index < PACKET_BYTES; index++) this.#recent[start + index] = reversed(unit[4 + index]);
  }
}

/** The teletext of a transport stream. */
export interface TransportRecording extends PacketRecording {
  /** The PID that it comes from. */
  readonly pid: number;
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

/**
 * The teletext in a transport stream of any size: that of `pid`, or else of the first PID that has any. Asking for the
 * `length` of a file reads it through once.
 * @throws InputError if there is none in the first gigabyte.
 */
export function readTransportStream(file: Uint8Array | ByteSource, options: { pid?: number } = {}): TransportRecording {
  const source = byteSource(file);
  let pass = new Demultiplexer(source, options.pid);
  while (pass.count === 0 && pass.offset < SEARCH_BYTES && pass.step());
  const { pid } = pass;
  if (pid === undefined || pass.count === 0) {
    throw new InputError(`the transport stream has no teletext${pid === undefined ? "" : ` on PID ${pid}`}`);
  }
  const isPipe = source.size === Infinity;
  let length = Infinity;
  let skipped = 0;
  const readUpTo = (reader: Demultiplexer, index: number): void => {
    while (reader.count <= index && reader.step());
    if (reader.count <= index) length = reader.count;
    skipped = Math.max(skipped, reader.skipped);
  };
  return {
    pid,
    get skipped() {
      return skipped;
    },
    get length() {
      if (length === Infinity && !isPipe) readUpTo(new Demultiplexer(source, options.pid), Infinity);
      return length;
    },
    packet(index) {
      if (index < pass.count - RECENT_PACKETS) pass = new Demultiplexer(source, options.pid);
      readUpTo(pass, index);
      return index < pass.count ? pass.recent(index) : undefined;
    },
  };
}
