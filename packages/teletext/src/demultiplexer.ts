/** One pass over a transport stream's teletext, which follows the service if it moves to another PID. */
import type { ByteSource } from "@tv/sim";
import { UnitReader, unitsStart } from "./data-units.js";
import { PACKET_BYTES } from "./packet.js";
import { ProgrammeMaps } from "./programme-map.js";
import { stampOf, StreamClock } from "./stream-clock.js";
import { TransportReader, type Payload } from "./transport-packets.js";

/** How far a file is searched for its first transport packets, its programme maps and the teletext that they announce. */
export const MAP_SEARCH_BYTES = 1 << 23;
/** The packets that stay at hand; to go further back, the file is read again from its start. */
export const RECENT_PACKETS = 4096;
/** With no map to say so, a service has moved once a new PID has sent this many packets and the old one none. */
const MOVED_PACKETS = 1000;
/** Programmes have a few streams each. More PIDs than this are damage, and are not tracked. */
const MOST_PIDS = 256;

interface Stream {
  readonly pid: number;
  readonly units: UnitReader;
  readonly clock: StreamClock;
  /** The time of the PES packet that is being read. */
  seconds: number;
  hasTeletext: boolean;
  /** Whether it was sent beside the chosen PID, and so is another service. */
  isParallel: boolean;
  /** What it has sent since the chosen PID last did. */
  readonly waiting: { packet: Uint8Array; seconds: number }[];
}

export class Demultiplexer {
  /** The PIDs that the packets have come from, in order. */
  readonly pids: number[] = [];
  /** How many teletext packets have been found. */
  count = 0;
  readonly reader: TransportReader;
  readonly maps = new ProgrammeMaps();
  readonly #follows: boolean;
  readonly #streams = new Map<number, Stream>();
  /** Of the pictures and sounds. */
  readonly #clocks = new Map<number, StreamClock>();
  readonly #recent = new Uint8Array(RECENT_PACKETS * PACKET_BYTES);
  readonly #times = new Float64Array(RECENT_PACKETS);
  #pid: number | undefined;
  /** The time of the last packet, and how many maps had announced its PID by then. */
  #seconds = 0;
  #announcements = 0;
  #hasPayloads = false;
  #hasWaiting = false;

  /** @param pid - By default, the first that has teletext. */
  constructor(source: ByteSource, pid: number | undefined, follows = false) {
    this.reader = new TransportReader(source, (payload) => this.#receive(payload));
    this.#pid = pid;
    this.#follows = follows;
  }

  get skipped(): number {
    let skipped = this.reader.slips;
    for (const { pid, units } of this.#streams.values()) if (this.pids.includes(pid)) skipped += units.losses;
    return skipped;
  }

  /** The PIDs that have teletext which is left out. */
  get otherPids(): number[] {
    return [...this.#streams.values()].flatMap(({ pid, hasTeletext }) =>
      hasTeletext && !this.pids.includes(pid) ? pid : [],
    );
  }

  /** Reads on. False at the end. */
  step(): boolean {
    if (this.reader.step()) return true;
    const heir = [...this.#streams.values()].find((it) => it.waiting.length > 0 && this.#inherits(it, true));
    if (heir) this.#moveTo(heir);
    return heir !== undefined;
  }

  /** Reads up to the first teletext, and says whether there is any before an offset. */
  finds(before: number): boolean {
    // A file with no transport packets near its start is not searched further.
    const end = (): number => (this.#hasPayloads ? before : MAP_SEARCH_BYTES);
    while (this.count === 0 && this.reader.offset < end() && this.step());
    return this.count > 0;
  }

  recent(index: number): Uint8Array {
    const start = (index % RECENT_PACKETS) * PACKET_BYTES;
    return this.#recent.subarray(start, start + PACKET_BYTES);
  }

  secondsOf(index: number): number {
    return this.#times[index % RECENT_PACKETS];
  }

  #receive(payload: Payload): void {
    const { pid, starts } = payload;
    this.#hasPayloads = true;
    const stream = this.#streams.get(pid) ?? (starts && unitsStart(payload) >= 0 ? this.#add(pid) : undefined);
    const stamp = starts ? stampOf(payload) : undefined;
    if (stream) {
      if (starts) this.#time(stream, stamp);
      stream.units.receive(payload);
    } else if (stamp === undefined) this.maps.receive(payload);
    else {
      if (!this.#clocks.has(pid) && this.#clocks.size < MOST_PIDS) this.#clocks.set(pid, new StreamClock());
      this.#clocks.get(pid)?.advance(stamp);
    }
  }

  #add(pid: number): Stream | undefined {
    if (this.#streams.size >= MOST_PIDS && pid !== this.#pid) return undefined;
    const units = new UnitReader((packet) => this.#take(stream, packet));
    const stream: Stream = {
      pid,
      units,
      clock: new StreamClock(),
      seconds: 0,
      hasTeletext: false,
      isParallel: false,
      waiting: [],
    };
    this.#streams.set(pid, stream);
    return stream;
  }

  /** Teletext goes by the earliest of its programme's other streams, if there is one, and else by its own stamps. */
  #time(stream: Stream, stamp: number | undefined): void {
    stream.clock.advance(stamp, Infinity);
    const siblings = this.maps.siblingsOf(stream.pid) ?? [...this.#clocks.keys()].slice(0, 1);
    const times = siblings.flatMap((pid) => this.#clocks.get(pid)?.timeOf(stamp) ?? []);
    stream.seconds = times.length > 0 ? (stream.clock.seconds = Math.max(...times)) : stream.clock.seconds;
  }

  #take(stream: Stream, packet: Uint8Array): void {
    stream.hasTeletext = true;
    this.#pid ??= stream.pid;
    if (stream.pid === this.#pid) {
      this.#put(packet, stream.seconds);
      if (this.#hasWaiting) this.#forgetWaiting();
    } else if (this.#follows && stream.waiting.length < MOVED_PACKETS) {
      this.#hasWaiting = true;
      const isLong = stream.waiting.push({ packet: packet.slice(), seconds: stream.seconds }) === MOVED_PACKETS;
      if (this.#inherits(stream, isLong)) this.#moveTo(stream);
    }
  }

  #put(packet: Uint8Array, seconds: number): void {
    const pid = this.#pid as number;
    if (this.pids.at(-1) !== pid) this.pids.push(pid);
    this.#announcements = this.maps.announcementsOf(pid);
    this.#times[this.count % RECENT_PACKETS] = this.#seconds = Math.max(seconds, this.#seconds);
    this.#recent.set(packet, (this.count++ % RECENT_PACKETS) * PACKET_BYTES);
  }

  #forgetWaiting(): void {
    for (const stream of this.#streams.values()) stream.isParallel ||= stream.waiting.splice(0).length > 0;
    this.#hasWaiting = false;
  }

  /** Whether the service has moved to a stream: a map says so, or it started as the old one fell silent for good. */
  #inherits({ pid, isParallel }: Stream, isSilent: boolean): boolean {
    if (this.count === 0) return false;
    const old = this.#pid as number;
    const isStillAnnounced = this.maps.announcementsOf(old) > this.#announcements;
    return this.maps.successorOf(old) === pid || (isSilent && !isParallel && !isStillAnnounced);
  }

  #moveTo(stream: Stream): void {
    this.#pid = stream.pid;
    stream.isParallel = false;
    // A clock of its own starts where the old one stopped.
    const late = Math.max(0, this.#seconds - stream.waiting[0].seconds);
    stream.clock.seconds += late;
    stream.seconds += late;
    for (const { packet, seconds } of stream.waiting.splice(0)) this.#put(packet, seconds + late);
  }
}
