/** What the debugger finds, as lines for a terminal. */
import { hex } from "@tv/sim";
import type { Breakpoint } from "../breakpoints.js";
import type { ListedInstruction, PlacedFinding } from "../inspector.js";
import type { TracedStep } from "../instruction-trace.js";
import type { Profile } from "../profiler.js";
import type { RegisterView } from "../registers.js";
import type { Location } from "../symbols/symbols.js";

const BYTES_A_ROW = 16;
const BUSIEST = 20;
const LONGEST_RUN = 8;

const bytesText = (bytes: Iterable<number>): string => [...bytes].map((byte) => hex(byte)).join(" ");

export const commented = (line: string, comment?: string): string => (comment ? `${line}  ; ${comment}` : line);

/** Such as `01A7H in main at main.c:91`. */
export function placeText({ address, bank, function: name, offset, file, line }: Location): string {
  const code = `${hex(address, 4)}H${bank === undefined ? "" : ` of bank ${bank}`}`;
  if (name === undefined) return code;
  return `${code} in ${name}${file === undefined ? (offset ? `+${offset}` : "") : ` at ${file}:${line}`}`;
}

export function breakpointText({ id, kind, text, condition, enabled, location, i2c }: Breakpoint): string {
  const watched = i2c ? `Breakpoint ${id} on ${text}` : `Watchpoint ${id} on ${kind} of ${text}`;
  const what = location ? `Breakpoint ${id} at ${placeText(location)}` : watched;
  return `${what}${condition === undefined ? "" : ` if ${condition}`}${enabled ? "" : " (disabled)"}`;
}

export function findingText({ rule, message, location, variable }: PlacedFinding): string {
  return `Finding at ${placeText(location)}: ${variable ? `${variable}: ` : ""}${message} [${rule}]`;
}

export function instructionText({ address, bytes, text, comment }: ListedInstruction, next: boolean): string {
  return commented(`${next ? "=>" : "  "} ${hex(address, 4)}  ${bytesText(bytes).padEnd(8)}  ${text}`, comment);
}

/** The cycle, the instruction, the registers that it left, and its function. */
export function stepText({ cycle, instruction, after: { pc, a, psw, sp, dptr } }: TracedStep): string {
  const { bank, address = 0, function: name = "" } = instruction?.location ?? {};
  const what = instruction
    ? `${`${bank ?? ""}${hex(address, 4)}`.padStart(5)}  ${instruction.text}`
    : `       interrupt to ${hex(pc, 4)}H`;
  const registers = `A=${hex(a)} PSW=${hex(psw)} SP=${hex(sp)} DPTR=${hex(dptr, 4)}`;
  return commented(
    `${String(cycle).padStart(10)} ${what.padEnd(38)} ${registers}  ${name}`.trimEnd(),
    instruction?.comment,
  );
}

export function registerText({ name, address, value, latch, fields }: RegisterView): string {
  const bits = fields.map((field) => `${field.name}=${field.value}`);
  const stored = latch === value ? [] : [`(latch ${hex(latch)}H)`];
  return `${name.padEnd(8)} ${hex(address)}H = ${hex(value)}H  ${[...stored, ...bits].join(" ")}`.trimEnd();
}

export function memoryLines(space: string, address: number, bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_A_ROW) }, (_, row) => {
    const part = bytes.subarray(row * BYTES_A_ROW, (row + 1) * BYTES_A_ROW);
    const text = String.fromCharCode(...part).replace(/[^ -~]/g, ".");
    return `${space} ${hex(address + row * BYTES_A_ROW, 4)}  ${bytesText(part).padEnd(3 * BYTES_A_ROW)} ${text}`;
  });
}

export function profileLines({ cycles, asleep, functions, interrupts, deepestStack }: Profile): string[] {
  const row = (spent: number, entries: number | string, name: string): string =>
    `${((100 * spent) / (cycles || 1)).toFixed(1).padStart(5)}% ${String(spent).padStart(11)} ${String(entries).padStart(9)}  ${name}`;
  const others = functions.slice(BUSIEST);
  const othersCycles = others.reduce((sum, it) => sum + it.cycles, 0);
  return [
    "  time      cycles   entries  function",
    ...functions.slice(0, BUSIEST).map((it) => commented(row(it.cycles, it.entries, it.name), it.comment)),
    ...(others.length > 0 ? [row(othersCycles, "", `(${others.length} others)`)] : []),
    row(asleep, "", "(asleep)"),
    ...interrupts.map(
      ({ name, count, meanLatency, worstLatency }) =>
        `Interrupt ${name}: ${count} times, latency ${meanLatency.toFixed(1)} cycles on average and ${worstLatency} at worst`,
    ),
    `Deepest stack: SP = ${hex(deepestStack.sp)}H, at ${placeText(deepestStack.location)}`,
  ];
}

/** The runs of bytes that differ, in the first `length` of two images. */
function differingRuns(first: Uint8Array, second: Uint8Array, length: number): { start: number; end: number }[] {
  const runs: { start: number; end: number }[] = [];
  for (let address = 0; address < length; address++) {
    if (first[address] === second[address]) continue;
    const last = runs.at(-1);
    if (last?.end === address && address - last.start < LONGEST_RUN) last.end++;
    else runs.push({ start: address, end: address + 1 });
  }
  return runs;
}

/** A line for each run of bytes that differ, with the bits that changed where it is one byte; then the count. */
export function differenceLines(first: Uint8Array, second: Uint8Array): string[] {
  const common = Math.min(first.length, second.length);
  const runs = differingRuns(first, second, common);
  const lines = runs.map(({ start, end }) => {
    const [before, after] = [first.subarray(start, end), second.subarray(start, end)];
    const changed = [7, 6, 5, 4, 3, 2, 1, 0].filter((bit) => ((before[0] ^ after[0]) >> bit) & 1);
    const bits = before.length === 1 ? `  (bit${changed.length > 1 ? "s" : ""} ${changed.join(", ")})` : "";
    return `${hex(start, 4)}  ${bytesText(before)} -> ${bytesText(after)}${bits}`;
  });
  const count = runs.reduce((sum, { start, end }) => sum + end - start, 0);
  const sizes = first.length === second.length ? [] : [`The sizes differ: ${first.length} and ${second.length} bytes`];
  return [...lines, `${count} of ${common} bytes differ${count === 1 ? "s" : ""}`, ...sizes];
}
