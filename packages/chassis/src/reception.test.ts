import { CaptionTrack } from "@tv/captions";
import { createPacket } from "@tv/teletext";
import { colourBars, encodeComposite, LINES_525, LINES_625, stillSignal } from "@tv/video";
import { expect, test } from "vitest";
import { captionSignal, looped, teletextSignal } from "./index.js";
import { overlay, setWith } from "./testing/boards.js";

/** Packets that carry their own numbers, with every fifth line empty. */
const numbered = (length) => ({
  length,
  packet: (index) => (index % 5 === 4 ? undefined : createPacket(1, 1).fill(index, 2)),
});

function receiving(input) {
  const lines = [];
  let video, level;
  const tv = setWith(
    (chassis) => {
      ({ video } = chassis);
      video.onDataLine(({ line, bytes }) => lines.push({ line, beam: chassis.raster.line, bytes: [...bytes] }));
      level = chassis.circuit.signal("tuning level", 0);
      return { display: overlay(() => {}), tuning: level };
    },
    { input },
  );
  /** The sweep runs from 463.25 MHz over 128 MHz. */
  const tuneTo = (megahertz) => {
    level.set((megahertz - 463.25) / 128);
    tv.run({ seconds: 0.05 });
  };
  return { tv, lines, video, tuneTo };
}

test("teletext arrives at 16 lines a field, each while the beam is on its line, and goes round again", () => {
  const { tv, lines } = receiving(teletextSignal(numbered(20)));
  tv.run({ seconds: 0.039 });
  const expected = Array.from({ length: 32 }, (_, slot) => ({
    line: (slot < 16 ? 7 : 320) + (slot % 16),
    beam: 7 + (slot % 16),
    index: slot % 20,
  }));
  expect(lines.map(({ line, beam, bytes }) => ({ line, beam, index: bytes[2] }))).toEqual(
    expected.filter(({ index }) => index % 5 !== 4),
  );
});

test("captions arrive on lines 21 and 284", () => {
  const { tv, lines } = receiving(captionSignal(new CaptionTrack([{ frame: 0, words: [0x9420] }])));
  tv.run({ seconds: 0.03 });
  expect(lines).toMatchObject([
    { line: 21, bytes: [0x94, 0x20] },
    { line: 284, bytes: [0x80, 0x80] },
  ]);
});

test("composite video gives the lines and the picture of the signal it was made from", () => {
  const signal = () => teletextSignal(numbered(64), stillSignal(LINES_625, colourBars(LINES_625)));
  const [decoded, sampled] = [signal(), encodeComposite(signal(), { rate: 13.5e6 })].map(receiving);
  for (const { tv } of [decoded, sampled]) tv.run({ seconds: 0.079 });
  expect(sampled.lines).toEqual(decoded.lines);
  const [sent, shown] = [decoded, sampled].map(({ tv }) => new Uint8Array(tv.screenshot().pixels.buffer));
  for (let bar = 0; bar < 8; bar++) {
    const centre = 4 * (288 * 768 + 96 * bar + 48);
    for (const part of [0, 1, 2]) expect(Math.abs(shown[centre + part] - sent[centre + part])).toBeLessThan(24);
  }
});

test("the tuner finds each input 8 MHz above the last, nothing between them, and the raster follows", () => {
  const { tv, video, tuneTo } = receiving([stillSignal(LINES_625), stillSignal(LINES_525)]);
  const seen = () => [video.sync.value, tv.raster.standard.lines, tv.tuner.afc.value];
  expect(seen()).toEqual([625, 625, 2.5]);
  tuneTo(475.25);
  expect(seen()).toEqual([0, 625, 0]);
  expect(new Set(tv.screenshot().pixels).size).toBeGreaterThan(100);
  tuneTo(479.5);
  expect(seen()).toEqual([525, 525, 1.5]);
});

test("a looped recording starts again at its end", () => {
  const samples = [1, 2, 3];
  const read = (start, into) => {
    const piece = samples.slice(start, start + into.length);
    into.set(piece);
    return piece.length;
  };
  const into = new Float32Array(7);
  expect(looped({ depth: "composite", rate: 1, length: 3, read }).read(4, into)).toBe(7);
  expect([...into]).toEqual([2, 3, 1, 2, 3, 1, 2]);
});

test("IQ gives the lines of the signal it was made from", () => {
  const signal = () => teletextSignal(numbered(64));
  const video = encodeComposite(signal(), { rate: 13.5e6 });
  function read(start, into) {
    const volts = new Float32Array(into.length / 2);
    video.read(start, volts);
    volts.forEach((level, index) => into.set([0.76 - 0.8 * level, 0], 2 * index));
    return volts.length;
  }
  const [decoded, modulated] = [signal(), { ...video, depth: "iq", read }].map(receiving);
  for (const { tv } of [decoded, modulated]) tv.run({ seconds: 0.039 });
  expect(modulated.lines).toEqual(decoded.lines);
});
