/** The registers that Table 3 shares with the SAA55xx's Table 33, a bit at a time. */
import { Circuit } from "@tv/sim";
import { LINES_525, Raster } from "@tv/video";
import { expect, it } from "vitest";
import { P8xCx70Display, type CharacterDisplay } from "../index.js";
import { Rig, words } from "../testing/rig.js";

/** Each has a value at which all its bits matter, and a mask of those bits. */
const REGISTERS = {
  DCR: { address: 0x87f0, value: 0x02, bits: 0xf7 },
  TVPR: { address: 0x87f1, value: 0x14, bits: 0xff },
  THPR: { address: 0x87f2, value: 0x14, bits: 0xff },
  FCR: { address: 0x87f3, value: 0x1f, bits: 0xff },
  TAER: { address: 0x87f4, value: 0x18, bits: 0x3f },
  SSACR: { address: 0x87f5, value: 0x70, bits: 0xff },
  SRRR: { address: 0x87f6, value: 0x20, bits: 0xff },
  BR: { address: 0x87f7, value: 0x0f, bits: 0x8f },
  HSDR: { address: 0x87fc, value: 0x00, bits: 0x7f },
  CONFR: { address: 0x87ff, value: 0x40, bits: 0xf0 },
};
const [STATUS, SCON] = [0x87f8, 0x20];

/** Each row is boxed, fringed and underlined, and starts with a letter of its own. */
const LETTERS = "abcdefghijklmnop";
const MEMORY = [
  ...Array.from(LETTERS, (_, entry) => 0x810 + 8 * entry),
  ...[...LETTERS].flatMap((letter) => [0xa54, ...words(`${letter}ROWS`), 0xf54, 0x20]),
];
const CLUT = Array.from({ length: 16 }, (_, entry) => 0x111 * entry);
const bytesOf = (list: number[]) => list.flatMap((word) => [word & 0xff, word >> 8]);

/** The P8xCx70's screen colour starts three lines higher, so the top of the field is left out. */
function pictureOf(circuit: Circuit, display: CharacterDisplay, address: number, flipped: number) {
  const { xdata, clock } = circuit;
  bytesOf(CLUT).forEach((byte, offset) => xdata.write(0x8700 + offset, byte));
  for (const it of Object.values(REGISTERS)) xdata.write(it.address, it.value ^ (it.address === address ? flipped : 0));
  xdata.write(STATUS, SCON | (xdata.peek(REGISTERS.SRRR.address) & 0x0f));
  clock.runTo(clock.ticks(0.02));
  const dots = new Uint32Array(768 * 230);
  for (let line = 0; line < 230; line++) display.drawLine(12 + line, 0, dots.subarray(768 * line, 768 * (line + 1)));
  return Buffer.from(dots.buffer);
}

function p8xcx70(address = 0, flipped = 0) {
  const circuit = new Circuit();
  const display = new P8xCx70Display(circuit, { raster: new Raster(circuit, LINES_525) });
  bytesOf(MEMORY).forEach((byte, offset) => circuit.xdata.write(0x8000 + offset, byte));
  return pictureOf(circuit, display, address, flipped);
}

function saa55xx(address: number, flipped: number) {
  const { circuit, display, memory } = new Rig({ TXT21: 0x51 }, { standard: LINES_525, lowestTextStart: 4 });
  memory.set(bytesOf(MEMORY));
  return pictureOf(circuit, display, address, flipped);
}

it.each(Object.entries(REGISTERS))("each bit of %s changes the picture, as on the SAA55xx", (_, { address, bits }) => {
  const before = p8xcx70();
  for (const bit of [1, 2, 4, 8, 16, 32, 64, 128].filter((mask) => mask & bits)) {
    const after = p8xcx70(address, bit);
    const found = { bit, changed: !after.equals(before), alike: after.equals(saa55xx(address, bit)) };
    expect(found).toEqual({ bit, changed: true, alike: true });
  }
});
