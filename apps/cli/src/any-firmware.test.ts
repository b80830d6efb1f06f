/** Whatever bytes are in its ROMs, a set runs on or refuses them. */
import { Machine, teletextSignal } from "@tv/chassis";
import { createBroadcast } from "@tv/broadcast";
import { writeHex } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadBoard } from "./boards.js";

const families = await Promise.all(["saa5565", "tda9565", "p83c770", "83c055", "saa5155", "80c52"].map(loadBoard));

/** Plain random code soon falls into a small loop, so most of a program is writes to registers and display memory. */
const byte = fc.noBias(fc.nat(0xff));
const writeRegister = fc.tuple(byte, byte).map(([address, value]) => [0x75, 0x80 | address, value]);
const writeMemory = fc
  .tuple(fc.constantFrom(0x20, 0x80, 0x87, 0x88), fc.oneof(byte, fc.integer({ min: 0xe0, max: 0xff })), byte)
  .map(([high, low, value]) => [0x90, high, low, 0x74, value, 0xf0]);
const RESTART = [0x02, 0x00, 0x00];
const program = fc.oneof(
  fc.noBias(fc.uint8Array({ minLength: 4096, maxLength: 4096 })),
  fc
    .array(fc.oneof(writeRegister, writeMemory), { minLength: 100, maxLength: 400 })
    .chain((steps) => fc.constantFrom(RESTART, [0x80, 0xfe]).map((end) => Uint8Array.from([...steps.flat(), ...end]))),
);

const withCpu = families.filter((board) => new Machine(board).chip.cpu);
const withFont = families.flatMap((board) => (board.font ? { board, font: board.font } : []));

describe.each(withCpu)("the $board board", (board) => {
  const { display } = new Machine(board).chip;

  test("runs random firmware to its time, with a signal, keys and a picture", () => {
    const check = fc.property(program, (bytes) => {
      const input = teletextSignal(createBroadcast());
      const machine = new Machine(board, { firmware: writeHex([{ address: 0, bytes }]), input });
      if (display) machine.controls.hold("text");
      machine.run({ seconds: 0.06 });
      expect(machine.seconds).toBeCloseTo(0.06, 3);
      if (display) expect(machine.screenshot().width).toBeGreaterThanOrEqual(640);
      expect(() => machine.screenText()).not.toThrow();
    });
    fc.assert(check, { numRuns: 8, endOnFailure: true });
  });
});

describe.each(withFont)("the $board.board board", ({ board, font }) => {
  test("reads a damaged character ROM, or gives an InputError", () => {
    const characters = font.read();
    const good = font.write(characters);
    const files = [good, Buffer.from(writeHex([{ address: font.address ?? 0, bytes: good.subarray(0, 8192) }]))];
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { maxLength: 6 });
    const check = fc.property(
      fc.constantFrom(...files),
      changes,
      fc.option(fc.nat(), { freq: 2 }),
      (file, edits, cut) => {
        const damaged = Uint8Array.from(file.subarray(0, cut === null ? undefined : cut % file.length));
        for (const [place, value] of edits) damaged[place % damaged.length] = value;
        try {
          new Machine(board, { characterRom: damaged });
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(font.read(damaged)).toHaveLength(characters.length);
      },
    );
    fc.assert(check, { numRuns: 20, endOnFailure: true });
  });
});
