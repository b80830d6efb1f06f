import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CaptionTrack, NULL_WORD, readScc, writeScc } from "./index.js";
import { survivesMutation } from "./testing/mutations.js";

const scc = (...lines: string[]) => ["Scenarist_SCC V1.0", ...lines].join("\n");
const trackOf = (...lines: string[]) => readScc(scc(...lines)).track;
const firstFields = (track: CaptionTrack, frames: number) =>
  Array.from({ length: frames }, (_, frame) => track.word(2 * frame));

describe("SCC", () => {
  it.each([
    ["00:00:01:00", 30],
    ["00:01:00;02", 1800],
    ["00:10:00;00", 17_982],
    ["01:00:00;00", 107_892],
    ["01:00:00:00", 108_000],
  ])("reads and writes %s as frame %i", (timeCode, frame) => {
    const track = trackOf(`${timeCode}\t942c`);
    expect(track.nextFrame()).toBe(frame);
    expect(writeScc(track, { dropFrame: timeCode.includes(";") })).toBe(`${scc("", `${timeCode}\t942c`)}\n`);
  });

  it("reads a file as people save it", () => {
    const file = "\ufeffscenarist_scc v1.0 \r\n\r\n00:00:00:01  942C 142c  \r\n00:00:16:00\r\n\x1a";
    const { track, problems } = readScc(Buffer.from(file, "utf16le"));
    expect(firstFields(track, 4)).toEqual([NULL_WORD, 0x942c, 0x142c, NULL_WORD]);
    expect(problems).toEqual([]);
  });

  it("reports a bad line by number and reads the rest", () => {
    const { track, problems } = readScc(scc("00:00:00:00 94zz", "00:61:00:00 942c", "\x1b[2J", "00:00:00:01 942f"));
    expect(problems.map((problem) => problem.message)).toEqual([
      'line 2: "94zz" is not four hexadecimal digits',
      'line 3: "00:61:00:00" is not a time code such as 00:01:02;29',
      'line 4: "?[2J" is not a time code such as 00:01:02;29',
    ]);
    expect(firstFields(track, 2)).toEqual([NULL_WORD, 0x942f]);
  });

  it("queues lines that overlap, in the order of their times", () => {
    const track = trackOf("00:00:00:01 c3c3", "00:00:00:00 c1c1 c2c2", "00:00:00:01 c4c4");
    expect(firstFields(track, 5)).toEqual([0xc1c1, 0xc2c2, 0xc3c3, 0xc4c4, NULL_WORD]);
  });

  it("puts CC3 and XDS in second fields, unless told the field", () => {
    expect(trackOf("00:00:00:00 1520").word(1)).toBe(0x1520);
    expect(trackOf("00:00:00:00 0185 c440 8fe7").word(1)).toBe(0x0185);
    expect(trackOf("00:00:00:00 1c20").word(0)).toBe(0x1c20);
    expect(readScc(scc("00:00:00:00 9420"), { field: 2 }).track.word(1)).toBe(0x9420);
  });

  it("refuses what is no SCC file, is mostly bad or is too large", () => {
    expect(() => readScc("hello")).toThrow("not an SCC file");
    expect(() => readScc(scc("x\n".repeat(5000)))).toThrow("over 1000 lines are bad; the first is line 2");
    expect(() => readScc(new Uint8Array(34e6))).toThrow("at most 32 MB");
  });

  it("holds an hour with a word in every frame", () => {
    const track = trackOf(`00:00:00:00 ${"c1c2 ".repeat(108_000)}`, "00:00:01:00 942f");
    expect([track.frames, track.word(2 * 108_000)]).toEqual([108_001, 0x942f]);
  });

  it("gives parity to text that was written without any, and keeps an error in text that has it", () => {
    const wordsOf = (...lines: string[]) => trackOf(...lines).bursts.map(({ words }) => Array.from(words));
    expect(wordsOf("00:00:00:00 9429 4865 6c6c 6f80", "00:00:01:00 6f80")).toEqual([
      [0x9429, 0xc8e5, 0xecec, 0xef80],
      [0xef80],
    ]);
    expect(wordsOf("00:00:00:00 4865 6c6c 6f80", "00:00:01:00 c865 ecec")).toEqual([
      [0xc8e5, 0xecec, 0xef80],
      [0xc865, 0xecec],
    ]);
  });

  it("reads back what it writes", () => {
    const words = fc.array(fc.nat(0xffff)).map((any) => (any.length ? [0xc1c2, ...any] : any));
    const burst = fc.record({ frame: fc.nat(2e6), words });
    fc.assert(
      fc.property(fc.array(burst), fc.boolean(), (bursts, dropFrame) => {
        const track = new CaptionTrack(bursts);
        expect(readScc(writeScc(track, { dropFrame }), { field: 1 }).track.bursts).toEqual(track.bursts);
      }),
    );
  });

  it("survives any damage", () => survivesMutation(scc("00:00:01;00\t9420 9420 c8e5", "00:00:02:00 942f"), readScc));
});

describe("a track", () => {
  const track = new CaptionTrack([
    { frame: 10, words: [0x9420, 0x942f] },
    { frame: 20, field: 2, words: [0x152c] },
  ]);

  it("gives the bytes of any field, in any order", () => {
    expect([41, 22, 21, 1e9].map((field) => [...track.bytes(field)])).toEqual([
      [0x15, 0x2c],
      [0x94, 0x2f],
      [0x80, 0x80],
      [0x80, 0x80],
    ]);
  });

  it("says where silence ends", () => {
    expect([0, 11, 12, 21].map((frame) => track.nextFrame(frame))).toEqual([10, 11, 20, Infinity]);
  });

  it("moves in time", () => {
    expect([track.shifted(-10).word(0), track.shifted(5).frames]).toEqual([0x9420, 26]);
  });
});
