import { create80c52, writeHex } from "@tv/mcs51-core";
import { Circuit, hex } from "@tv/sim";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "./support/outside.js";
import { PROLOGUE_STEPS, randomProgram, VALID_OPCODES } from "./support/random-program.js";
import { dump, endOf, s51 } from "./support/s51.js";

const PROGRAMS = 2000;
/** s51 is slow to print, so only this many are compared after every instruction too. */
const SINGLE_STEPPED = 200;
const MOST_STEPS = 500;
const MOST_TICKS = 1e6;
const PARITY = 0x01;
const PORTS = [0x80, 0x90, 0xa0, 0xb0];
const SET_UP = ["set error stack off", "fill rom 0 0xffff 0", "fill xram 0 0xffff 0"];
const folder = scratch();

/** What s51 prints after a step: the address, ACC, B, PSW, SP and DPTR. */
const STEP = /Stop at 0x(\w+):[^]*?ACC= 0x(\w+).*B= 0x(\w+)\s.*PSW= 0x(\w+).*\nSP 0x(\w+)[^]*?DPTR= 0x(\w+)/g;

// Like one s51 that loads file after file, each program finds the ROM and the external RAM as the last left them.
const rom = new Uint8Array(0x10000);
const xram = new Uint8Array(0x10000);
const executed = new Set<number>();

function powerOn() {
  const circuit = new Circuit();
  const { cpu } = create80c52(circuit, { firmware: rom });
  circuit.xdata.bytes.set(xram);
  // Unwritten RAM takes the CPU's slow path; written RAM, which half of it now passes for, takes the fast one.
  circuit.xdata.traps.fill(0, 0, xram.length / 2);
  const registers = () => {
    const [acc, b, psw, sp, dph, dpl] = [0xe0, 0xf0, 0xd0, 0x81, 0x83, 0x82].map((it) => circuit.sfr.peek(it));
    return [cpu.pc, acc, b, psw, sp, (dph << 8) | dpl];
  };
  return { circuit, cpu, registers };
}

/** Runs a program here, and gives what it ends with and the commands that do the same on s51. */
function runHere(seed: number) {
  const { segments, start, end, parityUnsettled } = randomProgram(seed);
  for (const { address, bytes } of segments) rom.set(bytes, address);
  writeFileSync(folder(`${seed}.hex`), writeHex(segments));

  const steps: number[][] = [];
  if (seed < SINGLE_STEPPED) {
    const { cpu, registers } = powerOn();
    cpu.stopAt([start]);
    cpu.run(MOST_TICKS);
    cpu.observe({ instruction: (pc) => executed.add(rom[pc]) });
    for (steps.push(registers()); cpu.pc !== end && steps.length < MOST_STEPS; steps.push(registers())) cpu.step();
  }

  const { circuit, cpu, registers } = powerOn();
  cpu.stopAt([end]);
  cpu.run(MOST_TICKS);
  const { bytes } = circuit.xdata;
  const changed: number[] = [];
  for (let address = 0; address < xram.length; address++) if (bytes[address] !== xram[address]) changed.push(address);
  xram.set(bytes);

  const commands = [
    `file "${folder(`${seed}.hex`)}"`,
    "reset",
    ...steps.map((_, index) => (index ? "step" : `step ${PROLOGUE_STEPS}`)),
    ...(steps.length > 0 ? [] : [`tbreak ${end}`, "run"]),
    "state",
    dump("iram", 0, 0xff),
    ...PORTS.map((address) => dump("sfr", address, address)),
    ...changed.map((address) => dump("xram", address, address)),
  ];
  const memory = [...cpu.iram, ...PORTS.map((it) => circuit.sfr.peek(it)), ...changed.map((it) => xram[it])];
  const show = ([pc, acc, b, psw, ...rest]: number[]) =>
    [pc, acc, b, parityUnsettled.has(pc) ? psw & ~PARITY : psw, ...rest].map((value) => hex(value)).join(" ");
  return { commands, show, steps, last: registers(), end: { cycles: cpu.cycles, memory } };
}

test("random programs give the same registers, RAM and cycles as on s51", () => {
  const ours = Array.from({ length: PROGRAMS }, (_, seed) => runHere(seed));
  const output = s51(folder, [
    ...SET_UP,
    ...ours.flatMap(({ commands }) => commands),
    "state",
    dump("xram", 0, 0xffff),
  ]);
  const lastState = output.lastIndexOf("Total time");
  expect(Buffer.from(endOf(output.slice(lastState)).memory).equals(xram), "the whole external RAM").toBe(true);
  const theirs = output
    .slice(0, lastState)
    .split(/^\d+ words read from.*$/m)
    .slice(1);
  expect(theirs).toHaveLength(PROGRAMS);
  ours.forEach(({ show, steps, last, end }, seed) => {
    const text = theirs[seed];
    const expected = [...text.matchAll(STEP)].map(([, ...values]) => show(values.map((it) => parseInt(it, 16))));
    if (steps.length > 0) expect(steps.map(show), `seed ${seed}`).toEqual(expected);
    expect(show(last), `seed ${seed}`).toBe(expected.at(-1));
    expect(end, `seed ${seed}`).toEqual(endOf(text));
  });
  expect([...executed].sort((a, b) => a - b)).toEqual(VALID_OPCODES);
  expect(VALID_OPCODES).toHaveLength(255);
});
