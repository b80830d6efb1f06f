import fc from "fast-check";
import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { isTransportStream, readTransportStream } from "./index.js";
import { join, noise, packetsOf, pipe, someRows, survivesDamage } from "./testing/packets.js";

const reverse = (byte: number) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
const filler = (length: number) => new Uint8Array(length).fill(0xff);
const OTHER = join([0x47, 0x01, 0x00, 0x10], noise(184));

/** Transport packets as EN 300 472 has them: 7 data units to a PES packet, unless `room` is taken by adaptation. */
function multiplex(packets: Uint8Array[], pid = 0x123, room = 184) {
  const stream: Uint8Array[] = [];
  for (let first = 0; first < packets.length; first += 7) {
    const units = packets.slice(first, first + 7).map((packet) => join([0x02, 0x2c, 0xe7, 0xe4], packet.map(reverse)));
    const pes = join([0, 0, 1, 0xbd, 0, 0, 0x84, 0, 0x24], filler(0x24), [0x10], ...units);
    for (let at = 0; at < pes.length; at += room) {
      const adaptation = room < 184 ? join([183 - room, 0], filler(182 - room)) : [];
      const head = [0x47, (at ? 0 : 0x40) | (pid >> 8), pid & 0xff, (room < 184 ? 0x30 : 0x10) | (stream.length & 15)];
      stream.push(join(head, adaptation, pes.subarray(at, at + room), filler(184)).subarray(0, 188));
    }
  }
  return stream;
}

/** A map of one programme, whose streams each have a descriptor: 56H for teletext, 59H for DVB subtitles. */
function programmeMap(streams: [pid: number, descriptor: number][], padding = 0) {
  const entries = streams.map(([pid, tag]) => [6, 0xe0 | (pid >> 8), pid & 0xff, 0xf0, 7, tag, 5, 101, 110, 103, 9, 0]);
  const body = join([0, 1, 0xc1, 0, 0, 0xff, 0xff, 0xf0, padding + 2, 0x80, padding], filler(padding), ...entries);
  const section = join([2, 0xb0 | ((body.length + 4) >> 8), (body.length + 4) & 0xff], body);
  // MPEG's CRC is zlib's with the bits in the other order, and not inverted at the end.
  const crc = new Uint8Array(Int32Array.of(~crc32(section.map(reverse))).buffer).map(reverse);
  const payload = join([0], section, crc);
  return Array.from({ length: Math.ceil(payload.length / 184) }, (_, index) =>
    join([0x47, index ? 0 : 0x40, 0x20, 0x10 | index], payload.subarray(184 * index), filler(184)).subarray(0, 188),
  );
}

const rows = someRows(28);

describe("a transport stream", () => {
  it("gives its teletext with any packet size, adaptation field and start", () => {
    const property = fc.property(
      fc.constantFrom(0, 4, 16),
      fc.constantFrom(184, 176, 100),
      fc.nat(187),
      (extra, room, cut) => {
        const parts = multiplex(rows, 0x123, room).flatMap((packet) => [OTHER, filler(extra), packet, filler(extra)]);
        const file = join(...parts).subarray(cut);
        const recording = readTransportStream(file);
        expect([isTransportStream(file), recording.pid, recording.length, recording.skipped]).toEqual([
          true,
          0x123,
          28,
          0,
        ]);
        expect(packetsOf(recording)).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("keeps to the first PID with teletext, or to the one asked for", () => {
    const other = multiplex(rows.slice(14), 0x456);
    const file = join(...multiplex(rows.slice(0, 14)).flatMap((packet, index) => [packet, other[index]]));
    expect(packetsOf(readTransportStream(file))).toEqual(rows.slice(0, 14));
    expect(packetsOf(readTransportStream(file, { pid: 0x456 }))).toEqual(rows.slice(14));
    expect(() => readTransportStream(file, { pid: 7 })).toThrow("no teletext on PID 7");
  });

  describe("with programme maps", () => {
    const streams = [...multiplex(rows.slice(0, 14), 0x123), ...multiplex(rows.slice(14), 0x456)];
    const pidOf = (...maps: Uint8Array[]) => readTransportStream(pipe(join(...streams, ...maps))).pid;

    it.each([0, 170, 250])("takes the teletext that is announced first, after %d bytes of other descriptors", (pad) => {
      const map = programmeMap(
        [
          [0x123, 0x59],
          [0x456, 0x56],
          [0x124, 0x56],
        ],
        pad,
      );
      const recording = readTransportStream(join(...streams, ...map));
      expect([recording.pid, recording.length, packetsOf(recording)]).toEqual([0x456, 14, rows.slice(14)]);
    });

    it("passes over a PID that was not recorded, and a damaged map", () => {
      const [absent, present] = [0x999, 0x456].flatMap((pid) => programmeMap([[pid, 0x56]]));
      const damaged = present.map((byte, index) => (index === 9 ? 2 : byte));
      expect([pidOf(absent, present), pidOf(absent), pidOf(damaged)]).toEqual([0x456, 0x123, 0x123]);
    });

    it("names the announced PIDs when the one asked for has no teletext", () => {
      const file = join(
        ...programmeMap([
          [0x456, 0x56],
          [0x123, 0x56],
        ]),
        ...streams,
      );
      expect(() => readTransportStream(file, { pid: 7 })).toThrow("on PID 7; it announces teletext on 1110, 291");
    });
  });

  it("finds its step again after noise, and counts that and a lost packet", () => {
    const stream = multiplex(someRows(70));
    const recording = readTransportStream(
      join(...stream.slice(0, 6), noise(77), ...stream.slice(6, 13), ...stream.slice(14)),
    );
    expect([packetsOf(recording).length, recording.skipped]).toEqual([66, 2]);
  });

  it("goes back to the start of a long file, and reads a pipe to its end", () => {
    const file = join(...multiplex(someRows(5000)));
    const recording = readTransportStream(file);
    expect([recording.packet(4999)?.slice(), recording.packet(0)]).toEqual([someRows(5000)[4999], rows[0]]);
    expect(packetsOf(readTransportStream(pipe(file)))).toHaveLength(5000);
  });

  it("is refused without teletext, and is not seen in noise or a flat level", () => {
    expect(() => readTransportStream(join(OTHER, OTHER, OTHER))).toThrow("has no teletext");
    expect([noise(9000), new Uint8Array(9000).fill(0x47)].map(isTransportStream)).toEqual([false, false]);
  });

  it("is refused early in a huge file with no transport packets", () => {
    let furthest = 0;
    const read = (offset: number, into: Uint8Array) => {
      furthest = Math.max(furthest, offset);
      return into.fill(0).length;
    };
    expect(() => readTransportStream({ size: 3e9, read })).toThrow("no teletext");
    expect(furthest).toBeLessThan(16e6);
  });

  it("survives any damage", () =>
    survivesDamage(join(...programmeMap([[0x123, 0x56]], 200), ...multiplex(rows)), (file) =>
      packetsOf(readTransportStream(file)),
    ));
});
