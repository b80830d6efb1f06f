/** A real VHS recording at other speeds and with a splice, and a real service merged from libzvbi's noisy copies. */
import { PageSquasher, sliceSignal } from "@tv/vbi-slicer";
import { readRaw } from "@tv/video";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { haveSamples, sample, scratch, zvbiRef } from "./support/outside.js";

const zvbi = zvbiRef(scratch());
const LINE = 2048;
const PACKET = 42;

const tape = (times = 1) => Buffer.concat(Array(times).fill(readFileSync(sample("vbi/vhs-bt8x8-pal.vbi"))));
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

function slice(capture: Uint8Array) {
  const sliced = sliceSignal(readRaw(capture, { layout: "bt8x8" }), { mode: "auto" });
  return Array.from({ length: sliced.fields }, (_, field) => sliced.dataLines(field)).flat();
}

/** A capture whose lines are each played at their own speed. */
function played(capture: Uint8Array, speedOf: (line: number) => number) {
  return capture.map((_, index) => {
    const line = Math.floor(index / LINE);
    const place = line * LINE + Math.min((index % LINE) * speedOf(line), LINE - 2);
    const before = Math.floor(place);
    return capture[before] + (capture[before + 1] - capture[before]) * (place - before);
  });
}

/** Six whole pages of two magazines. */
const service = () => readFileSync(sample("t42/BBC1-19940218-sq.t42")).subarray(879 * PACKET, 947 * PACKET);
const packetsOf = (t42: Uint8Array) => hex(t42).match(/.{84}/g) ?? [];

describe.runIf(haveSamples)("a VHS recording", () => {
  it.each<[string, (line: number) => number]>([
    ["1% fast", () => 1.01],
    ["3% slow", () => 0.97],
    ["with 1% of wow", (line) => 1 + 0.01 * Math.sin(line / 100)],
  ])("gives 98 in 100 of the steady tape's packets %s", (_, speedOf) => {
    const steady = slice(tape()).map(({ bytes }) => hex(bytes));
    const read = slice(played(tape(3), speedOf));
    expect(read.filter(({ bytes }, index) => hex(bytes) === steady[index % 120]).length).toBeGreaterThan(0.98 * 360);
  });

  it("does not lend its channel to the recording after it", () => {
    const after = zvbi(["modulate", "lowpass=1.9", "noise=3"], service());
    const read = slice(Buffer.concat([tape(), Buffer.alloc(20 * 16 * LINE, 60), after]));
    expect(read.slice(120).map(({ bytes }) => hex(bytes))).toEqual(packetsOf(service()));
  });
});

it.runIf(haveSamples)("twelve copies of which hardly a packet is exact give every packet of a service", () => {
  const sent = packetsOf(service());
  const read = slice(zvbi(["modulate", "lowpass=1.5", "noise=28"], Buffer.concat(Array(12).fill(service()))));
  expect(read.filter(({ bytes }) => sent.includes(hex(bytes))).length).toBeLessThan(0.2 * read.length);
  const squasher = new PageSquasher();
  for (const { bytes, confidence, weights } of read) squasher.add(bytes, confidence, weights);
  expect(Array.from(squasher.packets(), hex).sort()).toEqual(sent.sort());
});
