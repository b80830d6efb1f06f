/** The program as it stands: its source, its instructions and its variables. */
import type { Debugger, ListedInstruction, Location, Stop } from "@tv/debugger";
import { InputError } from "@tv/sim";

const CPU_REGISTERS = ["ACC", "B", "PSW", "SP", "DPTR", "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"];
/** Instructions on each side of a listing's place: a few screens to scroll through. */
const LISTED_BEFORE = 40;
const LISTED_AFTER = 100;

export interface Named {
  readonly name: string;
  readonly text: string;
  readonly note?: string;
}

/** An expression, and the place whose names it has. With none, it has those of wherever the CPU is. */
export interface Watch {
  readonly text: string;
  readonly scope?: Location;
}

export interface SourceView {
  readonly files: readonly string[];
  readonly file: string;
  readonly text?: string;
  readonly lines: readonly number[];
  /** Where to start reading. */
  readonly firstLine?: number;
}

export interface ListingView {
  readonly instructions: readonly ListedInstruction[];
  /** Which of them was asked for. */
  readonly anchor: number;
}

export interface StateView {
  readonly calls: readonly Location[];
  readonly registers: readonly { readonly name: string; readonly value: number }[];
  readonly locals: readonly Named[];
  readonly globals: readonly Named[];
  readonly watches: readonly Named[];
}

const mainOf = ({ symbols }: Debugger): Location | undefined =>
  symbols.has("main") ? symbols.locate(symbols.find("main")) : undefined;

/** A C file with its text, if that is at hand, and the lines that have code. By default, the one with `main`. */
export function sourceView(debug: Debugger, sources: Readonly<Record<string, string>>, wanted: string): SourceView {
  const { files } = debug.symbols;
  const main = mainOf(debug);
  const file = files.includes(wanted) ? wanted : (main?.file ?? files.at(0) ?? "");
  const names = Object.keys(sources);
  const name = names.find((it) => it === file) ?? names.find((it) => it.toUpperCase() === file.toUpperCase());
  const firstLine = file === main?.file ? main.line : undefined;
  return { files, file, text: name && sources[name], lines: debug.symbols.linesOf(file), firstLine };
}

/** The instructions around a place; by default, around the next one. */
export function listingView({ inspect }: Debugger, place: Location = inspect.location): ListingView {
  const before = inspect.instructionsBefore(LISTED_BEFORE, place);
  return { instructions: [...before, ...inspect.disassemble(LISTED_AFTER, place)], anchor: before.length };
}

/** Where something is taken to be written. A set that is playing is anywhere, so it counts as being in `main`. */
export const scopeOf = (debug: Debugger, paused: boolean): Location =>
  paused ? debug.inspect.location : (mainOf(debug) ?? { address: 0 });

function evaluated({ inspect }: Debugger, { text: name, scope }: Watch): Named & { failed?: true } {
  try {
    const { text, note } = inspect.evaluate(name, scope);
    return { name, text, note };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, text: `<${error.message}>`, failed: true };
  }
}

/** One that means nothing where it is written may be for a function that is still to come. */
export function watchOf(debug: Debugger, text: string, paused: boolean): Watch {
  const watch = { text, scope: scopeOf(debug, paused) };
  return evaluated(debug, watch).failed ? { text } : watch;
}

/** The instruction that a watchpoint or a finding stopped for, which is not the next one. */
export function culpritOf(
  { breakpoints, inspect }: Debugger,
  stop: Stop,
): { location: Location; variable?: string } | undefined {
  if (stop.reason === "watchpoint") {
    return { location: stop.by, variable: breakpoints.find(({ id }) => id === stop.id)?.text.replace(/^\$/, "") };
  }
  if (stop.reason !== "finding") return undefined;
  return inspect.findings().find(({ rule, cycle }) => rule === stop.finding.rule && cycle === stop.finding.cycle);
}

export function stateView(debug: Debugger, watches: readonly Watch[]): StateView {
  const { inspect } = debug;
  return {
    calls: inspect.backtrace(),
    registers: CPU_REGISTERS.map((name) => ({ name, value: inspect.evaluate(`$${name}`).value ?? 0 })),
    locals: inspect.variables("locals"),
    globals: inspect.variables("globals").sort((a, b) => a.name.localeCompare(b.name)),
    watches: watches.map((watch) => evaluated(debug, watch)),
  };
}
