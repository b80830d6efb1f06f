/** The files of a new firmware project, as `tv new` writes them. */
import { cHeader, type Board, type Machine } from "@tv/chassis";
import { writeSetFile } from "@tv/chassis/set-file";
import { STARTERS, type Starter } from "@tv/firmware/starters";
import { InputError } from "@tv/sim";
import { isBoard } from "./boards.js";
import { checkedSet } from "./contents.js";
import type { Description } from "./description.js";
import { warning, type Notify } from "./notices.js";
import { FIRMWARE, toolingFiles, type Tooling } from "./project/tooling.js";

const PAGE = 0x100;
const SPACE = 0x10000;

/** The options of {@link projectFiles}. */
export interface ProjectOptions {
  /** A set to start from, in place of the board's default. */
  readonly description?: Description;
  /** What the set file has as its part, such as the path of a board module; by default the part number. */
  readonly part?: string;
  /** The words that run `tv` if it is not on the path; `npx --no tv` by default. */
  readonly command?: readonly string[];
  readonly notify?: Notify;
}

/** The MOVX RAM from address 0, found as firmware would: up to the first page that keeps nothing, or is page 0 again. */
function auxiliaryRam({ circuit: { xdata } }: Machine): number {
  const keeps = (address: number, value: number): boolean => (
    xdata.write(address, value),
    xdata.peek(address) === value
  );
  if (!keeps(0, 0x5a)) return 0;
  let size = PAGE;
  while (size < SPACE && keeps(size, 0xa5) && xdata.peek(0) === 0x5a) size += PAGE;
  return size;
}

/** Code that has no banks reaches 64 KB at most. */
function memoryOf(tv: Machine, iram: number): Tooling["memory"] {
  const kilobytes = Number(/(\d+) KB (ROM|OTP)/.exec(tv.board.about)?.[1] ?? Infinity);
  return { code: Math.min(SPACE, kilobytes * 1024), iram, xram: auxiliaryRam(tv) };
}

function configHeader({ board, circuit, set }: Machine, { console, config }: Starter, header: string): string {
  const isNtsc = board.standard.lines === 525;
  const macros = {
    CRYSTAL_HZ: `${circuit.clock.hz}L`,
    ...(console === "screen" && { TICK_HZ: isNtsc ? "60" : "50", RC5_PIN: set.remote?.pin?.replace(".", "_") }),
    ...(isNtsc && config?.WITH_PROCESSOR && { FOR_AMERICA: "1" }),
    ...config,
  };
  const lines = Object.entries(macros).map(([name, value]) => `#define ${name} ${value}\n`);
  return `/* How the set is built around its ${board.part}. The drivers take their facts from here. */
#ifndef CONFIG_H
#define CONFIG_H

#include "${header}"

${lines.join("")}
#endif
`;
}

function driversHeader({ drivers }: Starter): string {
  // One that is there only for its macros must not give a vector to a routine that is not linked.
  const isWhole = (name: string): boolean =>
    name.replace(/h$/, "c") in drivers || !drivers[name].includes("__interrupt");
  const headers = Object.keys(drivers).filter((name) => name.endsWith(".h") && isWhole(name));
  const lines = headers.sort().map((name) => `#include "drivers/${name}"\n`);
  return `/* SDCC makes an interrupt's vector only if the file that has main() sees its routine, so main.c includes them all. */
${lines.join("")}`;
}

function checkSet({ board, set, terminal }: Machine, { console }: Starter, notify?: Notify): void {
  const [has, lack] = console === "serial" ? [terminal, "terminal"] : [set.remote, "remote control"];
  if (!has) throw new InputError(`the set has no ${lack}, which a first program for the ${board.part} needs`);
  if (console === "serial" || set.remote?.protocol === "rc5") return;
  notify?.(warning(`the set's remote control is not RC-5; "make test" fails until drivers/rc5.c is replaced`));
}

/**
 * The text of each file of a project for SDCC, by its path: a Makefile, the part's header, its drivers, a small
 * program, a test, a set file and an editor's launch file. A part without a CPU is an `InputError`.
 */
export function projectFiles(board: Board, options: ProjectOptions = {}): Record<string, string> {
  if (!isBoard(board)) throw new TypeError("projectFiles takes a board, as from loadBoard");
  const { description, part = board.part, command = ["npx", "--no", "tv"], notify } = options;
  const tv = checkedSet(board, description);
  const { cpu } = tv.chip;
  if (!cpu) throw new InputError(`the ${board.part} has no CPU, and so no firmware`);
  const starter = STARTERS[board.board];
  if (!starter) {
    const families = Object.keys(STARTERS).join(", ");
    throw new InputError(`there is no first program for the family "${board.board}"; there is one for ${families}`);
  }
  checkSet(tv, starter, notify);
  const name = board.part.toLowerCase().replace(/\W+/g, "_");
  const [header, setFile] = [`${name}.h`, `${name}.set.json`];
  const set = { part, firmware: FIRMWARE, crystal: tv.circuit.clock.hz, options: tv.boardOptions, pins: {}, ...tv.set };
  return {
    ...starter.program,
    [header]: cHeader(tv),
    "config.h": configHeader(tv, starter, header),
    "drivers.h": driversHeader(starter),
    ...Object.fromEntries(Object.entries(starter.drivers).map(([file, text]) => [`drivers/${file}`, text])),
    [setFile]: writeSetFile(set),
    ...toolingFiles({
      part: board.part,
      setFile,
      serial: starter.console === "serial",
      memory: memoryOf(tv, cpu.iram.length),
      command,
    }),
  };
}
