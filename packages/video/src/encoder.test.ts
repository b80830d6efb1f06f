import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  COLOUR_SYSTEMS,
  colourBars,
  createPicture,
  encodeComposite,
  encodeDataLines,
  LINES_525,
  LINES_625,
  rgb,
  stillSignal,
  type CompositeSignal,
  type DataLine,
  type LineStandard,
} from "./index.js";
import { distance, samplesOf } from "./testing/bytes.js";

const RATE = 54e6;
const bars = (standard: LineStandard) => stillSignal(standard, colourBars(standard));
const carrying = (standard: LineStandard, data: DataLine) => ({ ...bars(standard), dataLines: () => [data] });

/** The samples between two times, in µs, of a line. Lines run on from 1 through the frames. */
function part(signal: CompositeSignal, standard: LineStandard, line: number, from: number, to: number) {
  return samplesOf(
    signal,
    Math.round(RATE * ((line - 1) * standard.lineSeconds + from * 1e-6)),
    Math.round(RATE * (to - from) * 1e-6),
  );
}

const swing = (samples: Float32Array) => Math.max(...samples) - Math.min(...samples);

describe("the composite encoder", () => {
  it.each(Object.values(COLOUR_SYSTEMS))("gives the same $name samples however they are read", ({ name, standard }) => {
    const [one, other] = [0, 1].map(() => encodeComposite(bars(standard), { system: name, rate: 17_734_475 }));
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 1e11 }), fc.nat(3000), (start, cut) => {
        const [late, early] = [samplesOf(other, start + cut, 3000 - cut), samplesOf(other, start, cut)];
        expect(distance(samplesOf(one, start, 3000), [...early, ...late])).toBe(0);
      }),
      { numRuns: 10 },
    );
  });

  it("gives EBU bars their chroma of 470, 664, 620, 620, 664 and 470 mV", () => {
    const pal = encodeComposite(bars(LINES_625), { rate: RATE });
    const swings = [1, 2, 3, 4, 5, 6].map((bar) => swing(part(pal, LINES_625, 100, 12 + 6.5 * bar, 16 + 6.5 * bar)));
    expect(distance(swings, [0.47, 0.664, 0.62, 0.62, 0.664, 0.47])).toBeLessThan(0.003);
  });

  it.each([
    ["pal", 4.43361875],
    ["pal-m", 3.57561189],
    ["pal-n", 3.58205625],
    ["ntsc", 3.57954545],
    ["ntsc-4.43", 4.43361875],
  ] as const)("puts the subcarrier of %s at %f MHz", (system, megahertz) => {
    const { standard, subcarrierHz } = COLOUR_SYSTEMS[system];
    const [a, b, c] = part(encodeComposite(bars(standard), { system, rate: RATE }), standard, 100, 6.8, 7);
    expect(subcarrierHz / 1e6).toBeCloseTo(megahertz, 6);
    expect(a + c).toBeCloseTo(2 * b * Math.cos((2 * Math.PI * megahertz * 1e6) / RATE), 5);
  });

  it("blanks PAL's burst on lines 623 to 6, 310 to 318, 622 to 5 and 311 to 319", () => {
    const pal = encodeComposite(bars(LINES_625), { rate: RATE });
    const has = (line: number) => swing(part(pal, LINES_625, line, 6, 7.5)) > 0.1;
    const changes = Array.from({ length: 1249 }, (_, index) => index + 2).filter((line) => has(line) !== has(line - 1));
    expect(changes.map((line) => line % 625)).toEqual([7, 310, 319, 622, 6, 311, 320, 623]);
  });

  it.each([
    [LINES_625, 24, 337],
    [LINES_525, 23, 286],
  ])("interlaces the rows", (standard, upper, lower) => {
    const picture = createPicture(1, 2 * standard.activeLines);
    picture.pixels[3] = rgb(255, 255, 255);
    const signal = encodeComposite(stillSignal(standard, picture), { rate: RATE });
    const isWhite = (line: number) => part(signal, standard, line, 30, 31)[0] > 0.69;
    expect([upper, lower - 1, lower, upper + 1].map(isWhite)).toEqual([false, false, true, false]);
  });

  it("follows a picture that changes", () => {
    const white = { width: 1, height: 1, pixels: Uint32Array.of(rgb(255, 255, 255)) };
    const film = { ...bars(LINES_625), picture: (field: number) => (field < 2 ? createPicture(1, 1) : white) };
    const pal = encodeComposite(film, { rate: RATE });
    expect(
      distance(
        [100, 725].map((line) => part(pal, LINES_625, line, 30, 31)[0]),
        [0, 0.7],
      ),
    ).toBeLessThan(1e-6);
  });

  it("refuses a system of the other standard, and too low a rate", () => {
    expect(() => encodeComposite(bars(LINES_625), { system: "ntsc" })).toThrow("one of pal, pal-n, secam, not ntsc");
    expect(() => encodeComposite(bars(LINES_625), { rate: 8e6 })).toThrow("sample rate");
  });
});

describe("data lines", () => {
  it("put teletext's reference bit at 12 µs, at 66% of white, the lowest bit of a byte first", () => {
    const bytes = new Uint8Array(42).fill(0x01);
    const pal = encodeComposite(carrying(LINES_625, { service: "teletext", line: 7, bytes }), { rate: RATE });
    const bit = (number: number) => part(pal, LINES_625, 7, 12 + (number - 13) / 6.9375, 64)[0];
    expect(distance([13, 14, 25, 26, 32, 353].map(bit), [0.462, 0, 0.462, 0, 0, 0.462])).toBeLessThan(0.04);
  });

  it("raise a caption's start bit 27.38 µs after sync, to 50 IRE", () => {
    const ntsc = encodeComposite(carrying(LINES_525, { service: "caption", line: 21, bytes: Uint8Array.of(0, 0) }), {
      rate: RATE,
    });
    const ire = (at: number) => 140 * part(ntsc, LINES_525, 21, at, at + 1)[0];
    expect(distance([10.5, 27, 27.382, 28].map(ire), [25, 0, 25, 50])).toBeLessThan(2);
  });

  it("share line 23 between WSS and the picture", () => {
    const pal = encodeComposite(carrying(LINES_625, { service: "wss", line: 23, bytes: Uint8Array.of(8, 0) }), {
      rate: RATE,
    });
    const swings = [
      [11, 38],
      [39, 42],
      [45, 48],
    ].map(([from, to]) => swing(part(pal, LINES_625, 23, from, to)));
    expect(distance(swings, [0.5, 0, 0.664])).toBeLessThan(0.01);
  });

  it("are the same alone as in composite video", () => {
    const signal = carrying(LINES_625, { service: "vps", line: 16, bytes: new Uint8Array(13).fill(0x5c) });
    const recording = encodeDataLines(signal, { rate: RATE });
    const [{ line, samples }] = recording.lines(0);
    const whole = part(encodeComposite(signal, { rate: RATE }), LINES_625, line, recording.startSeconds * 1e6, 63);
    expect(distance(samples.subarray(20), whole.subarray(20))).toBeLessThan(0.003);
  });
});
