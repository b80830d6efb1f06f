/** SDCC and its simulator, s51, beside our own 80C52. */
import { create80c52, readFirmware, TICKS_PER_CYCLE } from "@tv/mcs51-core";
import { Circuit } from "@tv/sim";
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { run } from "./outside.js";

type Folder = (name: string) => string;

/** Compiles a C program into a scratch folder. It must have a function `done`, at which a run ends. */
export function compile(source: string, folder: Folder, flags: string[] = []) {
  const name = basename(source, ".c");
  const image = folder(`${name}.ihx`);
  run("sdcc", ["-mmcs51", ...flags, source, "-o", image]);
  const [, done] = /([\dA-F]{8})\s+_done\b/.exec(readFileSync(folder(`${name}.map`), "utf8"))!;
  return { image, done: parseInt(done, 16) };
}

export type Compiled = ReturnType<typeof compile>;

/**
 * Gives commands to s51 as an 80C52, and returns what it prints. Both go through files: anything that arrives on its
 * input interrupts a run, and it writes in pieces too small for a pipe.
 */
export function s51(folder: Folder, commands: string[], args: string[] = []) {
  writeFileSync(folder("s51.in"), [...commands, "quit\n"].join("\n"));
  const output = openSync(folder("s51.out"), "w");
  const { status, error } = spawnSync("s51", ["-b", "-t", "C52", "-X", "12M", "-C", folder("s51.in"), ...args], {
    stdio: ["ignore", output, output],
    timeout: 500_000,
  });
  closeSync(output);
  if (status !== 0) throw error ?? new Error(`s51 ended with status ${status}`);
  return readFileSync(folder("s51.out"), "latin1");
}

/** The command that prints bytes for {@link endOf}. */
export const dump = (memory: "iram" | "xram" | "sfr", from: number, to: number) => `dump /h ${memory} ${from} ${to} 16`;

/** The machine cycles since reset and the dumped bytes, from output that ends with `state` and then dumps. */
export function endOf(output: string) {
  const [tail, ticks] = /^Total time since last reset.*\((\d+) clks\)[^]*/m.exec(output)!;
  const lines = [...tail.matchAll(/^0x[\da-f]+ ((?:[\da-f]{2} ){1,16})/gm)];
  const memory = lines.flatMap(([, bytes]) => [...Buffer.from(bytes.replaceAll(" ", ""), "hex")]);
  return { cycles: Number(ticks) / TICKS_PER_CYCLE, memory };
}

/** Runs a program to `done` on s51, and returns its cycles and the first bytes of external RAM. */
export function runOnS51(folder: Folder, { image, done }: Compiled, resultBytes: number, args: string[] = []) {
  const commands = [`file "${image}"`, `break ${done}`, "run", "state", dump("xram", 0, resultBytes - 1)];
  return endOf(s51(folder, commands, args));
}

/** Runs a program to `done` on our 80C52. */
export function runOnCore({ image, done }: Compiled, resultBytes = 0, create = create80c52) {
  const circuit = new Circuit();
  const { cpu, uart } = create(circuit, { firmware: readFirmware(readFileSync(image)) });
  let serial = "";
  uart.onTransmit((byte) => (serial += String.fromCharCode(byte)));
  cpu.stopAt([done]);
  if (cpu.run(circuit.clock.ticks(200)) !== "address") throw new Error(`${image} did not reach done`);
  const memory = [...circuit.xdata.bytes.subarray(0, resultBytes)];
  return { cycles: cpu.cycles, memory, serial, iram: cpu.iram, findings: circuit.findings.all };
}
