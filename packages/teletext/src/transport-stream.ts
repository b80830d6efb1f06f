/**
 * Teletext in a DVB transport stream (EN 300 472). Its PID comes from the programme maps, or in a recording that has
 * lost those, from its content.
 * Left out: time stamps and line numbers; the packets are given in their order, without the gaps.
 */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { PACKET_BYTES, type PacketRecording } from "./packet.js";
import { ProgrammeMaps } from "./programme-map.js";
import { TransportReader, type Payload } from "./transport-packets.js";

/** How far a file is searched for the first teletext, and for programme maps and the teletext that they announce. */
const SEARCH_BYTES = 1 << 30;
const MAP_SEARCH_BYTES = 1 << 23;
/** Maps come twice a second or more, so a slow stream has none if one PID has sent this many fields without one. */
const MAP_SEARCH_FIELDS = 100;
const MOST_ANNOUNCED_PIDS = 64;

const PRIVATE_PES = [0x00, 0x00, 0x01, 0xbd];
const PES_HEADER_LENGTH = 8;
/** A data unit: its kind, its length, the line, the framing code, then the packet with each byte's bits reversed. */
const TELETEXT_UNITS = [0x02, 0x03];
const UNIT_LENGTH = 44;
const FRAMING_CODE = 0xe4;
/** The packets that stay at hand; to go further back, the file is read again from its start. */
const RECENT_PACKETS = 4096;

/** Where the data units start in a PES packet of EBU data, or -1 for another kind. */
function unitsStart({ bytes, start: at, end }: Payload): number {
  if (!PRIVATE_PES.every((byte, index) => bytes[at + index] === byte)) return -1;
  const identifier = at + PES_HEADER_LENGTH + 1 + bytes[at + PES_HEADER_LENGTH];
  return identifier < end && bytes[identifier] >> 4 === 1 ? identifier + 1 : -1;
}

function reversed(byte: number): number {
  byte = ((byte & 0x0f) << 4) | (byte >> 4);
  byte = ((byte & 0x33) << 2) | ((byte >> 2) & 0x33);
  return ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
}

/** One pass over a stream's teletext. */
class Demultiplexer {
  pid: number | undefined;
  /** How many teletext packets have been found. */
  count = 0;
  readonly reader: TransportReader;
  #losses = 0;
  #hasPayloads = false;
  readonly #recent = new Uint8Array(RECENT_PACKETS * PACKET_BYTES);
  /** The PID whose PES packet is being read, or -1, and its continuity counter. */
  #openPid = -1;
  #counter = -1;
  readonly #unit = new Uint8Array(2 + 0xff);
  #unitBytes = 0;

  constructor(source: ByteSource, pid: number | undefined) {
    this.reader = new TransportReader(source, (payload) => this.#receive(payload));
    this.pid = pid;
  }

  get skipped(): number {
    return this.#losses + this.reader.slips;
  }

  /** Reads up to the first teletext, and says whether there is any before an offset. */
  finds(before: number): boolean {
    // A file with no transport packets near its start is not searched further.
    const end = (): number => (this.#hasPayloads ? before : MAP_SEARCH_BYTES);
    while (this.count === 0 && this.reader.offset < end() && this.reader.step());
    return this.count > 0;
  }

  recent(index: number): Uint8Array {
    const start = (index % RECENT_PACKETS) * PACKET_BYTES;
    return this.#recent.subarray(start, start + PACKET_BYTES);
  }

  #receive(payload: Payload): void {
    const { pid, starts, counter, bytes, end } = payload;
    this.#hasPayloads = true;
    if (pid !== (this.pid ?? pid)) return;
    const advance = pid === this.#openPid ? (counter - this.#counter) & 0xf : 1;
    if (advance === 0 && !starts) return;
    if (advance > 1) this.#losses++;
    const start = starts ? unitsStart(payload) : payload.start;
    if (start < 0 || (!starts && pid !== this.#openPid)) return;
    // Units are meant to start with each transport packet, so that is the best guess after a loss.
    if (starts || advance > 1) this.#unitBytes = 0;
    this.#openPid = pid;
    this.#counter = counter;
    for (let index = start; index < end; index++) this.#takeByte(bytes[index]);
  }

  #takeByte(byte: number): void {
    const unit = this.#unit;
    unit[this.#unitBytes++] = byte;
    if (this.#unitBytes < 2 || this.#unitBytes < 2 + unit[1]) return;
    this.#unitBytes = 0;
    if (!TELETEXT_UNITS.includes(unit[0])) return;
    if (unit[1] !== UNIT_LENGTH || unit[3] !== FRAMING_CODE) {
      this.#losses++;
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

/** The PIDs that the programme maps near the start announce as teletext, each as soon as it is read. */
function* announcedPids(source: ByteSource): Generator<number> {
  const maps = new ProgrammeMaps();
  const fields = new Map<number, number>();
  let mostFields = 0;
  const reader = new TransportReader(source, (payload) => {
    if (!payload.starts || unitsStart(payload) < 0) return maps.receive(payload);
    const count = (fields.get(payload.pid) ?? 0) + 1;
    fields.set(payload.pid, count);
    mostFields = Math.max(mostFields, count);
  });
  const pids = maps.teletextPids;
  for (let given = 0; given < MOST_ANNOUNCED_PIDS;) {
    if (given < pids.length) yield pids[given++];
    else if (reader.offset >= MAP_SEARCH_BYTES || mostFields >= MAP_SEARCH_FIELDS || !reader.step()) return;
  }
}

/** A recording of one channel often keeps the maps of the others, so an announcement alone is not enough. */
function mappedPid(source: ByteSource): number | undefined {
  for (const pid of announcedPids(source)) if (new Demultiplexer(source, pid).finds(MAP_SEARCH_BYTES)) return pid;
  return undefined;
}

/**
 * The teletext in a transport stream of any size: that of `pid`, or else of the first PID that a programme map
 * announces and that has any, or else of the first PID that has any. Asking for the `length` of a file reads it through.
 * @throws InputError if there is none in the first gigabyte.
 */
export function readTransportStream(file: Uint8Array | ByteSource, options: { pid?: number } = {}): TransportRecording {
  const source = byteSource(file);
  const isPipe = source.size === Infinity;
  const wanted = options.pid ?? mappedPid(source);
  let pass = new Demultiplexer(source, wanted);
  const pid = pass.finds(SEARCH_BYTES) ? pass.pid : undefined;
  if (pid === undefined) {
    // A pipe cannot go back to its maps.
    const others = isPipe ? [] : [...announcedPids(source)].filter((it) => it !== wanted);
    const hint = wanted !== undefined && others.length > 0 ? `; it announces teletext on ${others.join(", ")}` : "";
    throw new InputError(
      `the transport stream has no teletext${wanted === undefined ? "" : ` on PID ${wanted}`}${hint}`,
    );
  }
  let length = Infinity;
  let skipped = 0;
  const readUpTo = (stream: Demultiplexer, index: number): void => {
    while (stream.count <= index && stream.reader.step());
    if (stream.count <= index) length = stream.count;
    skipped = Math.max(skipped, stream.skipped);
  };
  return {
    pid,
    get skipped() {
      return skipped;
    },
    get length() {
      if (length === Infinity && !isPipe) readUpTo(new Demultiplexer(source, wanted), Infinity);
      return length;
    },
    packet(index) {
      if (index < pass.count - RECENT_PACKETS) pass = new Demultiplexer(source, wanted);
      readUpTo(pass, index);
      return index < pass.count ? pass.recent(index) : undefined;
    },
  };
}
