import { BLOCK_BYTES, cellOffset } from "@tv/teletext";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CC_MODE, Rig, TOP, TV_MODE, words } from "../testing/rig.js";

const LINES = [5, TOP - 1, ...[2, 9, 10, 15, 24, 33, 41, 245].map((line) => TOP + line)];
const REGISTERS = "TXT0 TXT4 TXT5 TXT7 TXT14 TXT17 TXT21 fringing scrollArea topLine status hsyncDelay brightness";
const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const [FLASH, DOUBLE_HEIGHT, BOX] = [0x08, 0x0d, 0x0b];
const code = fc.oneof(byte, fc.constantFrom(FLASH, DOUBLE_HEIGHT, BOX, 0xbd));
const row = fc.constantFrom(0, 1, 2, 3, 24, 25);

const changes = fc.oneof(
  fc.tuple(fc.constantFrom(...REGISTERS.split(" ")), byte).map(
    ([name, value]) =>
      (rig) =>
        rig.set({ [name]: value }),
  ),
  fc.tuple(row, fc.nat(39), code).map(
    ([y, x, value]) =>
      (rig) =>
        (rig.memory[cellOffset(y, x)] = value),
  ),
  fc.tuple(fc.nat(7), byte).map(
    ([x, value]) =>
      (rig) =>
        (rig.memory[cellOffset(25, x)] = value),
  ),
  fc.tuple(row, fc.nat(39)).map(
    ([y, x]) =>
      (rig) =>
        Object.assign(rig.set({ TXT7: 0x40 }).cursor, { row: y, column: x }),
  ),
  fc.constantFrom(
    (rig) => rig.set({ status: rig.read("status") ^ 0x10 }),
    (rig) => rig.set({ TXT4: rig.read("TXT4") ^ 0x10 }),
    (rig) => rig.set({ hsyncDelay: rig.read("hsyncDelay") ^ 0x20 }),
    (rig) => rig.running.set(!rig.running.value),
    (rig) => rig.runFields(),
    (rig, start) => rig.circuit.restore(start),
  ),
);

/** A display that has drawn nothing yet, and so has kept nothing. */
function freshCopy(rig) {
  const copy = new Rig();
  copy.circuit.restore(rig.circuit.save());
  Object.assign(copy.cursor, rig.cursor);
  return copy;
}

test.each([
  ["text", {}],
  ["mix", { TXT5: 0x0f }],
  ["television", TV_MODE],
  ["CC", CC_MODE],
])("in %s mode, kept lines equal those of a new display, and an edition stands for one set of dots", (_, mode) => {
  const property = fc.property(fc.array(changes, { minLength: 12, maxLength: 12 }), (steps) => {
    const rig = new Rig(mode);
    rig.memory.set(Uint8Array.from({ length: BLOCK_BYTES }, (_, index) => 0x40 + (index % 48)));
    rig.put(25, "\0".repeat(10)).put(1, "\rTall\b flashing");
    if (mode === CC_MODE) [0, 1, 2, 3].forEach((entry) => rig.putWords(entry, words(`Row ${entry}`)));
    const start = rig.circuit.save();
    const seen = new Map();
    for (const step of [() => {}, ...steps]) {
      step(rig, start);
      const fresh = freshCopy(rig);
      for (const line of LINES) {
        const key = `${line} ${rig.display.lineEdition(line)}`;
        const dots = Buffer.from(fresh.dots(line).buffer);
        expect(dots.equals(Buffer.from(rig.dots(line).buffer)), `line ${line}`).toBe(true);
        expect(dots.equals(seen.get(key) ?? dots), `line and edition ${key}`).toBe(true);
        seen.set(key, dots);
      }
    }
  });
  fc.assert(property, { seed: 5565, numRuns: 12 });
});

test("the flash renews only the lines that flash", () => {
  const rig = new Rig().put(25, "\0".repeat(10)).put(1, "Steady").put(2, "\bFlashing");
  const editions = () => [TOP + 14, TOP + 24].map((line) => rig.display.lineEdition(line));
  const before = editions();
  rig.set({ status: 0x10 });
  expect(editions().map((edition, index) => edition === before[index])).toEqual([true, false]);
});
