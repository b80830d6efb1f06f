import { deriveBoard, findBoard, Machine } from "@tv/chassis";
import { Uart } from "@tv/mcs51-core";
import { expect, test } from "vitest";
import { BOARDS, PARTS, saa55xxBoard } from "./index.js";

const saa5565 = findBoard(BOARDS, "SAA5565");
const HALT = [0x80, 0xfe];
const mov = (address: number, value: number) => [0x75, address, value];

function run(board, ...code: number[][]) {
  const machine = new Machine(board, { firmware: Uint8Array.from([...code.flat(), ...HALT]) });
  machine.run({ cycles: 2000 });
  return machine;
}

const addUart = ({ ports, timer1, addInterrupt }, { circuit }) => {
  const serial = new Uart(circuit, { rxd: ports[0].alternative(0), txd: ports[0].alternative(1), timer1 });
  addInterrupt({ name: "serial", vector: 0x2b, enable: ["IE", 5, "ES"], request: serial.interrupt });
  return { serial };
};

test.each([
  [{ pages: 12 }, "pages must be 1, 10 or 20"],
  [{ romKilobytes: 2048 }, "romKilobytes must be a whole number from 1 to 1056, not 2048"],
  [{ romKilobytes: undefined }, "romKilobytes must be"],
  [{ auxiliaryRamBytes: 0x2001 }, "auxiliaryRamBytes must be a whole number from 0 to 8192"],
])("a row with %j is refused", (changes, message) => {
  expect(() => saa55xxBoard({ ...PARTS[0], ...changes })).toThrow(message);
});

test("a UART takes SADB's address, and the vector and enable bit of the I2C interrupt", () => {
  const board = deriveBoard(saa5565, { move: { SADB: 0x9a }, core: { withoutInterrupts: ["I2C"] }, add: addUart });
  const main = [mov(0xa8, 0xa0), mov(0x9a, 0x0c), mov(0x99, 0x41), HALT].flat();
  const { chip, circuit, findings } = run(board, main, Array(0x2b - main.length).fill(0), mov(0x30, 7));
  expect([chip.cpu.iram[0x30], circuit.sfr.peek(0x98), circuit.sfr.peek(0x9a), findings]).toEqual([7, 2, 0x0c, []]);
});

test("a block works at the address to which it is moved, and not once it is left out", () => {
  const moved = deriveBoard(saa5565, { move: { PWM0: 0xa1 } });
  expect(run(moved, mov(0xa1, 0xe0)).chip.pwms[0].mean.value).toBe(0.5);

  const { chip, circuit, findings } = run(deriveBoard(moved, { without: ["PWM1", "watchdog"] }), mov(0xd6, 0xe0));
  const names = circuit.sfr.registers.map(({ name }) => name);
  expect([chip.pwms[1].enabled.value, findings.map(({ rule }) => rule)]).toEqual([false, ["unmapped-sfr"]]);
  expect(["PWM0", "PWM1", "WDT", "WDTKEY", "PCON"].filter((name) => names.includes(name))).toEqual(["PWM0", "PCON"]);
});

test("a machine counts the cycles of a 6-clock core", () => {
  const machine = run(deriveBoard(saa5565, { core: { ticksPerCycle: 6 } }));
  expect([machine.cycles, machine.seconds]).toEqual([2000, 0.001]);
});

test.each([
  [{ move: { SADC: 0x9a } }, "the chip has no SFR named SADC to move"],
  [{ move: { SADB: 0x12 } }, "from 80H to FFH"],
  [{ move: { TCON: 0x9a } }, "TCON is part of every 80C51"],
  [{ move: { SADB: 0xe8 } }, "both claim address E8H"],
  [{ without: ["modem"] }, 'no SFR or block named "modem" to leave out; its blocks are "port 0"'],
  [{ core: { withoutInterrupts: ["NMI"] } }, 'no interrupt "NMI"'],
  [{ core: { ticksPerCycle: 4 } }, "6 or 12"],
  [{ add: addUart }, "and UART (SCON) both claim address 98H"],
  [{ move: { SADB: 0x9a }, add: addUart }, "ES and ES2 both claim IE.5"],
])("the changes %j are refused", (changes, message) => {
  expect(() => new Machine(deriveBoard(saa5565, changes))).toThrow(message);
});
