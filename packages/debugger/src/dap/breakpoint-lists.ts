/** An editor's breakpoints. It sends each list whole: one for each source file, and one for each other kind. */
import { InputError } from "@tv/sim";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Breakpoint } from "../breakpoints.js";
import type { Debugger } from "../debugger.js";
import type { Location } from "../symbols/symbols.js";
import type { WatchKind } from "../watchpoints.js";
import { codeReference, placeOf, type Sources } from "./places.js";

/** Editors call `write` "break on value change". */
const WATCH_KINDS: Record<DebugProtocol.DataBreakpointAccessType, WatchKind> = {
  write: "change",
  read: "read",
  readWrite: "access",
};

/** One breakpoint as the editor asks for it. */
interface Wanted extends Pick<DebugProtocol.SourceBreakpoint, "condition" | "hitCondition" | "logMessage"> {
  readonly reason: string;
  make(debug: Debugger, sources: Sources, condition?: string): Breakpoint;
}

/** A list, and the name by which a later one replaces it. */
export interface List {
  readonly name: string;
  readonly wanted: readonly Wanted[];
}

interface Entry extends Wanted {
  /** The editor's number for it. */
  readonly id: number;
  made?: Breakpoint;
  hits: number;
}

export const dataId = (expression: string, scope: Location): string => JSON.stringify([expression, scope]);

export const LISTS = {
  setBreakpoints({ source, breakpoints, lines = [] }: DebugProtocol.SetBreakpointsArguments): List {
    const path = source.path ?? source.name ?? "";
    const wanted = (breakpoints ?? lines.map((line) => ({ line }))).map((it): Wanted => ({
      ...it,
      reason: "breakpoint",
      make: (debug, sources, condition) => debug.breakAt(`${path}:${sources.ownLine(it.line)}`, condition),
    }));
    return { name: `source ${path}`, wanted };
  },
  setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments): List => ({
    name: "functions",
    wanted: breakpoints.map((it) => ({
      ...it,
      reason: "function breakpoint",
      make: (debug, _, condition) => debug.breakAt(it.name, condition),
    })),
  }),
  setInstructionBreakpoints: ({ breakpoints }: DebugProtocol.SetInstructionBreakpointsArguments): List => ({
    name: "instructions",
    wanted: breakpoints.map((it) => ({
      ...it,
      reason: "instruction breakpoint",
      make(debug, _, condition) {
        const digits = placeOf(it.instructionReference, it.offset).address.toString(16);
        return debug.breakAt(`0x${digits.padStart(it.instructionReference.length - 2, "0")}`, condition);
      },
    })),
  }),
  setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments): List => ({
    name: "data",
    wanted: breakpoints.map((it) => ({
      ...it,
      reason: "data breakpoint",
      make(debug, _, condition) {
        const [text, scope] = (it.dataId.startsWith("[") ? JSON.parse(it.dataId) : [it.dataId]) as [string, Location?];
        return debug.watch(
          text,
          WATCH_KINDS[it.accessType ?? "write"],
          condition,
          scope && debug.symbols.relocate(scope),
        );
      },
    })),
  }),
};

/** Whether a hit is one to stop at: `5` is the fifth, `>= 5` that and all after it, and `% 5` every fifth. */
function isDue(hitCondition: string | undefined, hits: number): boolean {
  if (!hitCondition?.trim()) return true;
  const [, operator = "==", digits] = /^\s*(==|>=|>|%)?\s*(\d+)\s*$/.exec(hitCondition) ?? [];
  if (!digits) throw new InputError(`"${hitCondition}" is no hit count; give one as 5, >= 5 or % 5`);
  const count = Number(digits);
  return { "==": hits === count, ">=": hits >= count, ">": hits > count }[operator] ?? hits % count === 0;
}

export class BreakpointLists {
  readonly #lists = new Map<string, Entry[]>();
  #bound: { debug: Debugger; sources: Sources } | undefined;
  #nextId = 1;

  replace({ name, wanted }: List): DebugProtocol.Breakpoint[] {
    const debug = this.#bound?.debug;
    for (const { made } of this.#lists.get(name) ?? []) {
      // The console may have deleted it.
      if (made && debug?.breakpoints.some(({ id }) => id === made.id)) debug.remove(made.id);
    }
    const entries = wanted.map((it) => ({ ...it, id: this.#nextId++, hits: 0 }));
    this.#lists.set(name, entries);
    return entries.map((entry) => this.#make(entry));
  }

  /** Sets those that came before there was a program. */
  bind(debug: Debugger, sources: Sources): DebugProtocol.Breakpoint[] {
    this.#bound = { debug, sources };
    return [...this.#lists.values()].flat().map((entry) => this.#make(entry));
  }

  /** The editor's breakpoint that is one of the debugger's, if any. `count` notes a hit, and says whether it is due. */
  find(id: number): (Pick<Entry, "id" | "reason" | "logMessage"> & { count(): boolean }) | undefined {
    const entry = [...this.#lists.values()].flat().find(({ made }) => made?.id === id);
    return entry && { ...entry, count: () => isDue(entry.hitCondition, ++entry.hits) };
  }

  #make(entry: Entry): DebugProtocol.Breakpoint {
    const { id } = entry;
    if (!this.#bound) return { id, verified: false, reason: "pending" };
    const { debug, sources } = this.#bound;
    try {
      isDue(entry.hitCondition, 1);
      const { location } = (entry.made = entry.make(debug, sources, entry.condition?.trim() || undefined));
      return {
        id,
        verified: true,
        ...(location && { ...sources.at(location), instructionReference: codeReference(location) }),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { id, verified: false, reason: "failed", message: error.message };
    }
  }
}
