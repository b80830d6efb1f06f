import { Machine } from "@tv/chassis";
import { Saa55xxDisplay } from "@tv/osd-display";
import { cellOffset } from "@tv/teletext";
import { LINES_525, LINES_625, rgb, squarePixels, stillSignal, Y4mEncoder, y4mFrame } from "@tv/video";
import fc from "fast-check";
import { expect, test } from "vitest";

const MIX = { 0xc5: 0x0f, 0xc6: 0x0f, 0x87f1: 41, 0x87f2: 0x90, 0x87f7: 15, 0x87ff: 0x20 };
/** CC mode, with its first four rows in the scroll area. */
const SCROLLING = { 0xb5: 0x51, 0x87f0: 0x03, 0x87f4: 56, 0x87f5: 0x30, 0x87f6: 0x40, 0x87f8: 0x20 };
const [TXT4, TXT5, STATUS, HSYNC_DELAY, TOP_SCROLL_LINE] = [0xc4, 0xc5, 0x87f8, 0x87fc, 0x87fe];

const scene = (number) => ({
  width: 2,
  height: 3,
  pixels: Uint32Array.from({ length: 6 }, (_, index) => rgb(40 * (index >> 1), (70 * number) % 256, 200)),
});

/** A set whose frames, as Y4M, go into `frames`. One that keeps nothing draws, scales and converts every row. */
function setThat({ keeps }, settings) {
  const [aerial, brightness] = [{ picture: scene(0) }, { enabled: { value: true }, mean: { value: 0.5 } }];
  const signals = [LINES_625, LINES_525].map((lines) => ({ ...stillSignal(lines), picture: () => aerial.picture }));
  const wire = ({ circuit, raster }) => {
    const memory = circuit.keep(
      "memory",
      new Uint8Array(0x2800).map((_, index) => (index & 1 ? (index < 32 ? 0x48 : 0x47) : 0x41 + (index % 23))),
    );
    const display = new Saa55xxDisplay(circuit, { memory, raster });
    if (!keeps) display.lineEdition = undefined;
    return { display, memory, pictureControls: [brightness] };
  };
  const board = {
    part: "TEST",
    board: "test",
    about: "",
    standard: LINES_625,
    wire: (chassis) => withoutCpu(chassis, wire),
  };
  const tv = new Machine(board, { input: signals[0] });
  const space = (address) => (address < 0x100 ? tv.circuit.sfr : tv.circuit.xdata);
  const flip = (address, bits) => space(address).write(address, space(address).read(address) ^ bits);
  for (const [address, value] of Object.entries(settings)) space(Number(address)).write(Number(address), value);
  const [frames, encoder] = [[], new Y4mEncoder(LINES_625)];
  tv.screen.watch(({ picture, rowEditions }) => {
    const frame = keeps ? encoder.encode(picture, rowEditions) : y4mFrame(squarePixels(picture, LINES_625));
    frames.push([Buffer.from(picture.pixels.slice().buffer), Buffer.from(frame)]);
  });
  return { tv, frames, flip, aerial, brightness, signals, start: tv.save() };
}

function withoutCpu(chassis, wire) {
  chassis.circuit.provide("a CPU");
  return wire(chassis);
}

const byte = fc.noBias(fc.integer({ min: 1, max: 255 }));
const changes = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(fc.nat(24), fc.nat(39), byte).map(
      ([y, x, code]) =>
        ({ tv }) =>
          (tv.chip.memory[cellOffset(y, x)] = code),
    ),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom(TXT4, TXT5, HSYNC_DELAY), byte).map(
      ([address, bits]) =>
        ({ flip }) =>
          flip(address, bits),
    ),
  },
  {
    weight: 7,
    arbitrary: fc.constantFrom(
      ({ flip }) => flip(STATUS, 0x10),
      ({ flip }) => flip(TOP_SCROLL_LINE, 3),
      ({ brightness }) => (brightness.mean.value = 1.2 - brightness.mean.value),
      ({ aerial, tv }) => (aerial.picture = scene(tv.raster.field + 1)),
      ({ tv, signals }) => (tv.tuner.channels = tv.tuner.signal ? [] : [signals[0]]),
      ({ tv, signals }) => (tv.tuner.channels = [signals[tv.raster.standard === LINES_625 ? 1 : 0]]),
      ({ tv, start }) => tv.restore(start),
    ),
  },
);

test.each([
  ["mixed text", MIX],
  ["scrolling captions", { ...MIX, ...SCROLLING }],
])(
  "keeping rows changes no pixel of %s, whatever happens in mid-field",
  (_, settings) => {
    const steps = fc.array(fc.tuple(fc.noBias(fc.integer({ min: 1, max: 700 })), fc.noBias(changes)), {
      minLength: 10,
      maxLength: 10,
    });
    const property = fc.property(steps, (steps) => {
      const [kept, full] = [true, false].map((keeps) => {
        const set = setThat({ keeps }, settings);
        for (const [lines, change] of steps) {
          set.tv.run({ seconds: lines * LINES_625.lineSeconds });
          change(set);
        }
        set.tv.run({ seconds: 0.085 });
        return set.frames.flat();
      });
      expect(kept.length).toBeGreaterThan(0);
      expect(kept.map((bytes, index) => bytes.equals(full[index]))).toEqual(full.map(() => true));
    });
    fc.assert(property, { seed: 5565, numRuns: 3, endOnFailure: true });
  },
  60_000,
);

/** The rows of text, from line 42 on, in which a change gives some row of pixels a new edition. */
function rowsRenewedBy(tv, change, rowLines) {
  const editions = [];
  tv.screen.watch(({ rowEditions }) => editions.push([...rowEditions]));
  tv.run({ seconds: 0.0399 });
  change();
  tv.run({ seconds: 0.04 });
  const renewed = editions[1].flatMap((edition, y) => (edition === editions[0][y] ? [] : [y]));
  return [...new Set(renewed.map((y) => Math.floor((y / 2 + LINES_625.firstActiveLine - 42) / rowLines)))];
}

test("a new character renews its row, and no others", () => {
  const { tv } = setThat({ keeps: true }, MIX);
  expect(rowsRenewedBy(tv, () => (tv.chip.memory[cellOffset(5, 5)] = 0x7f), 10)).toEqual([5]);
});

test("a display whose drawLine has been replaced is asked for every line", () => {
  const { tv } = setThat({ keeps: true }, MIX);
  let lines = 0;
  tv.chip.display.drawLine = () => ++lines < 0;
  tv.run({ seconds: 0.08 });
  expect(lines).toBe(2 * 576);
});

test("a scroll renews the rows of its area, and no others", () => {
  const { tv, flip } = setThat({ keeps: true }, { ...MIX, ...SCROLLING });
  const renewed = rowsRenewedBy(tv, () => flip(TOP_SCROLL_LINE, 3), 13);
  expect(renewed).toEqual([0, 1, 2, 3]);
});
