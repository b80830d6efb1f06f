/**
 * Teletext in a DVB transport stream (EN 300 472). Its PID comes from the programme maps, or in a recording that has
 * lost those, from its content.
 * Left out: line numbers; the packets are given in their order, without the gaps.
 */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { unitsStart } from "./data-units.js";
import { Demultiplexer, MAP_SEARCH_BYTES, RECENT_PACKETS } from "./demultiplexer.js";
import type { PacketRecording } from "./packet.js";
import { ProgrammeMaps, type AnnouncedTeletext } from "./programme-map.js";
import { TransportReader } from "./transport-packets.js";

/** How far a file is searched for the first teletext. */
const SEARCH_BYTES = 1 << 30;
/** Maps come twice a second or more, so a slow stream has none if one PID has sent this many fields without one. */
const MAP_SEARCH_FIELDS = 100;
const MOST_ANNOUNCED_PIDS = 64;

/** The teletext of a transport stream. */
export interface TransportRecording extends PacketRecording {
  /** The PID that it comes from at first. */
  readonly pid: number;
}

/** What a transport stream has shown of itself, up to the packet that was last asked for. */
export interface TransportFacts {
  /** The PIDs that the packets have come from, in order. There are several if the service has moved. */
  readonly pids: readonly number[];
  /** The PIDs that have other teletext. */
  readonly otherPids: readonly number[];
  /** What the programme maps say. */
  readonly announced: readonly AnnouncedTeletext[];
  /** The time of that packet by the stream's time stamps, from the start of its programme. */
  readonly seconds: number;
  /** How much of the file has been read; 0 for a pipe. */
  readonly fraction: number;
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
 * announces and that has any, or else of the first PID that has any. Without `pid`, a service that moves to another PID
 * is followed. Asking for the `length` of a file reads it through.
 * @throws InputError if there is none in the first gigabyte.
 */
export function readTransportStream(
  file: Uint8Array | ByteSource,
  options: { pid?: number } = {},
): TransportRecording & TransportFacts {
  const source = byteSource(file);
  const isPipe = source.size === Infinity;
  const wanted = options.pid ?? mappedPid(source);
  const newPass = (): Demultiplexer => new Demultiplexer(source, wanted, options.pid === undefined);
  let pass = newPass();
  const pid = pass.finds(SEARCH_BYTES) ? pass.pids[0] : undefined;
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
  let seconds = 0;
  const readUpTo = (stream: Demultiplexer, index: number): void => {
    while (stream.count <= index && stream.step());
    if (stream.count <= index) length = stream.count;
    skipped = Math.max(skipped, stream.skipped);
  };
  return {
    pid,
    get skipped() {
      return skipped;
    },
    get pids() {
      return pass.pids;
    },
    get otherPids() {
      return pass.otherPids;
    },
    get announced() {
      return pass.maps.announced;
    },
    get seconds() {
      return seconds;
    },
    get fraction() {
      return Math.min(1, pass.reader.offset / source.size);
    },
    get length() {
      if (length === Infinity && !isPipe) readUpTo(newPass(), Infinity);
      return length;
    },
    packet(index) {
      if (index < pass.count - RECENT_PACKETS) pass = newPass();
      readUpTo(pass, index);
      if (index >= pass.count) return undefined;
      seconds = pass.secondsOf(index);
      return pass.recent(index);
    },
  };
}
