import fc from "fast-check";
import { expect, test } from "vitest";
import { decode } from "../decoder.js";
import { execute, type Datapath } from "../interpreter.js";
import { CELL, OP, WORD } from "../operations.js";
import { CompiledCode } from "./compiled-code.js";
import { CompilerMemory } from "./memory.js";

const CODE_BYTES = 0x300;
const NO_ACCESSES = new Uint16Array(0x10000);
const ADDRESSES = [...Array(CODE_BYTES).keys()];

/** Random code, decoded at every address or only where an instruction follows another, over random memory. */
function randomPath(seed: number, ramSize: number) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 24;
  // Small bytes keep long jumps within the code; the others are the CPU's own registers and their bits.
  const favoured = [0, 1, 2, 0x81, 0x82, 0x83, 0xe0, 0xf0, 0xc0, 0xd0, 0xd0, 0xd7, 0xd2, 0xe7, 0xff];
  const byte = () => (random() < 64 ? favoured[random() % favoured.length] : random());
  const code = new Uint8Array(0x10000).map(byte);
  const program = new Int32Array(0x20000);
  const overlapping = random() < 64;
  for (let at = 0; at < CODE_BYTES; at = overlapping ? at + 1 : program[2 * at + 1] & 0xffff) decode(code, at, program);
  const { cells, wasm } = new CompilerMemory(1);
  const xdataTraps = code.map((value) => (value > 0xd0 ? value & 3 : 0));
  const path: Datapath = { pc: 0, cells, ramSize, program, code, xdata: code.toReversed(), xdataTraps };
  return { path, wasm, shuffle: () => cells.set(code.subarray(random() * 251).subarray(0, CELL.CONSTANT)), random };
}

const stateOf = ({ pc, cells }: Datapath) => `${pc} ${Buffer.from(cells).toString("hex")}`;

test.each([128, 256])("with %i bytes of RAM, compiled code does exactly what the interpreter does", (ramSize) => {
  const operations = new Set<number>();
  const check = (seed: number) => {
    const { path, wasm, shuffle, random } = randomPath(seed, ramSize);
    const twin = { ...path, cells: path.cells.slice(), xdata: path.xdata.slice() };
    const compiled = new CompiledCode(path, ADDRESSES, { memory: wasm, bank: 0, accesses: NO_ACCESSES });
    for (const address of ADDRESSES.filter((address) => compiled.cyclesToEnd[address])) {
      shuffle();
      twin.cells.set(path.cells);
      path.pc = twin.pc = address;
      const budget = 1 + (random() >> 2);
      let used = budget - compiled.run(budget);
      if (used > 0) operations.add(path.program[2 * address] & WORD.OP_MASK);
      used += execute(path, budget - used, false);
      expect(`${used} ${stateOf(path)}`).toBe(`${execute(twin, budget, false)} ${stateOf(twin)}`);
    }
    expect(Buffer.compare(path.xdata, twin.xdata)).toBe(0);
  };
  fc.assert(fc.property(fc.noShrink(fc.integer()), check), { numRuns: 12 });
  const neverCompiled = Object.entries(OP).filter(([, op]) => !operations.has(op));
  expect(neverCompiled.map(([name]) => name)).toEqual(["UNDECODED", "RETURN_FROM_INTERRUPT"]);
});
