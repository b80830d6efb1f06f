import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createPacket, isT42, readT42, writeT42 } from "./index.js";
import { join, noise, packetsOf, pipe, someRows, survivesDamage, textOf } from "./testing/packets.js";

const rows = someRows(60);
const [before, after] = [rows.slice(0, 30), rows.slice(30)];

describe("T42", () => {
  it("reads what was written", () => {
    const packet = fc
      .tuple(fc.integer({ min: 1, max: 8 }), fc.nat(31), fc.string())
      .map((parts) => createPacket(...parts));
    const property = fc.property(fc.array(packet), (packets) => {
      const all = [...rows, ...packets];
      expect(packetsOf(readT42(writeT42({ length: all.length, packet: (index) => all[index] })))).toEqual(all);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("takes an all-zero packet for an empty line, which is not damage", () => {
    const recording = readT42(join(rows[0], new Uint8Array(42), rows[1]));
    expect([recording.length, recording.packet(1), textOf(recording.packet(2)!), recording.skipped]).toEqual([
      3,
      undefined,
      "Row 1",
      0,
    ]);
  });

  it("gives in runs the packets that it gives one by one, and skips as many, whatever the damage", () => {
    const damage = fc.array(fc.tuple(fc.nat(80_000), fc.nat(50), fc.uint8Array({ maxLength: 90 })), { maxLength: 9 });
    const sound = join(...someRows(2000));
    const property = fc.property(damage, (cuts) => {
      const file = cuts.reduce(
        (all, [at, lost, added]) => join(all.subarray(0, at), added, all.subarray(at + lost)),
        sound,
      );
      const [single, recording] = [readT42(file), readT42(pipe(file))];
      const runs = [];
      for (let line = 0; line < recording.length;) {
        const run = recording.run!(line);
        if (run) runs.push(run.slice());
        line += run ? run.length / 42 : 1;
      }
      expect(Buffer.concat(runs).equals(Buffer.concat(packetsOf(single)))).toBe(true);
      expect([recording.skipped, runs.length < 200]).toEqual([single.skipped, true]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("keeps a packet with one wrong bit in its address", () => {
    expect(packetsOf(readT42(join(...before, [rows[0][0] ^ 4], rows[0].subarray(1), ...after)))).toHaveLength(61);
  });

  it.each([
    ["is cut short", join(...rows, rows[0].subarray(0, 20)), 1],
    ["starts in mid-packet", join(rows[0].subarray(25), ...rows), 1],
    ["has gained a few bytes", join(...before, [1, 1, 1], ...after), 1],
    ["holds lines of noise", join(...before, noise(42 * 500), ...after), 500],
  ])("gives every whole packet of a file that %s, and counts the rest once", (_, file, skipped) => {
    const recording = readT42(file);
    expect(packetsOf(recording)).toEqual(rows);
    expect(packetsOf(recording)).toEqual(rows);
    expect(recording.skipped).toBe(skipped);
  });

  it("finds its step again after noise of any length, and gives the same packets in any order", () => {
    for (let length = 1; length < 130; length += 3) {
      const file = join(...before, noise(length, length), ...after, noise(length), ...rows);
      const [forwards, backwards] = [readT42(file), readT42(file)];
      const reversed = {
        length: backwards.length,
        packet: (index: number) => backwards.packet(backwards.length - 1 - index),
      };
      const texts = packetsOf(forwards).map((packet) => textOf(packet));
      expect(texts).toEqual([...rows, ...rows].map((packet) => textOf(packet)));
      expect(packetsOf(reversed).map((packet) => textOf(packet))).toEqual(texts.reverse());
    }
  });

  it("reads a pipe to its end", () => {
    expect(packetsOf(readT42(pipe(join(...someRows(8000)))))).toHaveLength(8000);
  });

  it.each([
    ["nothing", new Uint8Array()],
    ["zeros", new Uint8Array(4200)],
    ["noise", noise(42_000)],
    ["a flat level", new Uint8Array(4200).fill(0x38)],
    ["prose", Uint8Array.from("It is sad, said Sid. ".repeat(200), (letter) => letter.charCodeAt(0))],
  ])("refuses %s", (_, file) => {
    expect(isT42(file)).toBe(false);
    expect(() => readT42(file)).toThrow("no teletext found");
  });

  it("survives any damage", () => survivesDamage(join(...rows), (file) => packetsOf(readT42(file))));
});
