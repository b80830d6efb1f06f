/** Breakpoints and watchpoints. Nothing is watched unless one needs it, and then only while the machine runs. */
import type { CodeAddress, StopReason } from "@tv/mcs51-core";
import { InputError, type Finding, type Unsubscribe } from "@tv/sim";
import { parse } from "./expressions/parser.js";
import { Scope } from "./expressions/scope.js";
import type { Stored } from "./expressions/values.js";
import { isInRegisters } from "./symbols/debug-info.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";
import { transferWatcher, valueWatcher, type Watcher, type WatchKind } from "./watchpoints.js";

const ON_I2C = /^\s*i2c\s+(?=\w)/i;

/** A breakpoint or a watchpoint. */
export interface Breakpoint {
  readonly id: number;
  readonly kind: "code" | WatchKind;
  /** The place or the expression, as it was given. */
  readonly text: string;
  readonly condition?: string;
  readonly enabled: boolean;
  /** For `code`. */
  readonly location?: Location;
  /** For a watchpoint, where it was written. Its names keep the meaning that they have there. */
  readonly scope?: Location;
  /** It waits for a transfer, and its `kind` is `access`. */
  readonly i2c?: true;
}

/** Something that stops a run. `by` is the instruction that made the access, and the values are as C writes them. */
export type Hit =
  | { readonly reason: "breakpoint"; readonly id: number }
  | {
      readonly reason: "watchpoint";
      readonly id: number;
      readonly by: Location;
      readonly before: string;
      readonly value: string;
    }
  | { readonly reason: "finding"; readonly finding: Finding };

interface Entry {
  info: Breakpoint;
  readonly holds: () => boolean;
  readonly watcher?: Watcher;
  /** What a watchpoint is on, and whose variables its text names. */
  readonly bound?: { readonly value: Stored; readonly owners: string };
}

export class Breakpoints {
  stopOnFindings = false;
  readonly #target: Target;
  readonly #symbols: Symbols;
  #entries: Entry[] = [];
  #nextId = 1;
  #finding: Finding | undefined;
  /** Whether an access or a finding is waiting for `check`. */
  #touched = false;

  constructor(target: Target, symbols: Symbols) {
    this.#target = target;
    this.#symbols = symbols;
  }

  get all(): Breakpoint[] {
    return this.#entries.map(({ info }) => info);
  }

  add(kind: Breakpoint["kind"], text: string, condition?: string, scope: CodeAddress = this.#target.here): Breakpoint {
    const entry = this.#made({ id: this.#nextId, kind, text, condition, enabled: true }, scope);
    this.#nextId++;
    this.#entries.push(entry);
    this.setStops();
    return entry.info;
  }

  /** Takes over another's entries, and gives those that mean nothing in this program. */
  inherit(earlier: Breakpoints): Breakpoint[] {
    const sameCode = earlier.#entries.length > 0 && this.#target.sameCodeAs(earlier.#target);
    const lost: Breakpoint[] = [];
    for (const { info, bound } of earlier.#entries) {
      try {
        const scope = this.#symbols.relocate(info.scope ?? { address: 0 });
        const entry = this.#made({ ...info, id: Math.max(info.id, this.#nextId) }, scope, sameCode ? bound : undefined);
        if (entry.bound?.owners !== bound?.owners) throw new InputError("its name is another variable's now");
        this.#entries.push(entry);
        this.#nextId = entry.info.id + 1;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        lost.push(info);
      }
    }
    this.stopOnFindings = earlier.stopOnFindings;
    earlier.clear();
    this.setStops();
    return lost;
  }

  clear(): void {
    if (this.#entries.splice(0).length > 0) this.setStops();
  }

  remove(id: number): void {
    const entry = this.#entry(id);
    this.#entries = this.#entries.filter((it) => it !== entry);
    this.setStops();
  }

  enable(id: number, enabled: boolean): void {
    const entry = this.#entry(id);
    entry.info = { ...entry.info, enabled };
    this.setStops();
  }

  /** Has the CPU return at each breakpoint, and at some other places too. */
  setStops(others: readonly CodeAddress[] = []): void {
    const own = this.all.flatMap(({ enabled, location }) => (enabled && location ? [location] : []));
    this.#target.cpu.stopAt([...own, ...others]);
  }

  /** Starts to follow the accesses that the watchpoints need. */
  arm(): Unsubscribe {
    this.#finding = undefined;
    const leaves = this.#entries.flatMap(({ info, watcher }) =>
      info.enabled && watcher ? [watcher.arm(() => this.#interrupt())] : [],
    );
    if (this.stopOnFindings) {
      leaves.push(
        this.#target.machine.circuit.findings.watch((finding) => {
          this.#finding ??= finding;
          this.#interrupt();
        }),
      );
    }
    return () => leaves.forEach((leave) => leave());
  }

  /** What stops the run, now that the CPU has returned for a reason. */
  check(reason: StopReason): Hit | undefined {
    const hit = this.#touched ? this.#accessHit() : undefined;
    if (hit || reason !== "address") return hit;
    const entry = this.#entries.find(
      ({ info: { enabled, location }, holds }) => enabled && location && this.#target.isAt(location) && holds(),
    );
    return entry && { reason: "breakpoint", id: entry.info.id };
  }

  #accessHit(): Hit | undefined {
    let hit: Hit | undefined = this.#finding && { reason: "finding", finding: this.#finding };
    this.#touched = false;
    this.#finding = undefined;
    for (const { info, watcher, holds } of this.#entries) {
      const seen = watcher?.take(holds);
      if (seen) hit ??= { reason: "watchpoint", id: info.id, ...seen, by: this.#symbols.locate(seen.by) };
    }
    return hit;
  }

  #interrupt(): void {
    this.#touched = true;
    this.#target.cpu.stop();
  }

  /** @param bound - What the text has meant in the same program: a pointer or the stack may have moved since. */
  #made(given: Breakpoint, written: CodeAddress, bound?: Entry["bound"]): Entry {
    const { kind, text, condition } = given;
    const [target, symbols] = [this.#target, this.#symbols];
    const place = kind === "code" && !ON_I2C.test(text) ? symbols.find(text) : undefined;
    const names = new Scope(target, symbols, place ?? written, { settled: !place });
    const holds = condition === undefined ? () => true : conditionOf(names, condition);
    if (place) return { info: { ...given, location: { ...symbols.locate(place), ...place } }, holds };
    const info = { ...given, scope: symbols.locate(written) };
    if (kind === "code" || ON_I2C.test(text)) {
      const watcher = transferWatcher(target, text.replace(ON_I2C, ""));
      return { info: { ...info, kind: "access", i2c: true }, holds, watcher };
    }

    const expression = parse(text);
    const variables = names.variablesIn(expression);
    const value = bound?.value ?? names.value(expression);
    if (typeof value === "number" || !target.memory(value.space).watch) {
      throw new InputError(`"${text}" is not in RAM or a register; watch a name, or such as xdata[0x100]`);
    }
    const owners = bound?.owners ?? variables.map((it) => `${it.module} ${it.function}`).join();
    const only = expression.kind === "name" ? variables.find(isInRegisters)?.function : undefined;
    const watcher = valueWatcher(target, value, kind, (by) => !only || symbols.locate(by).function === only);
    return { info, holds, watcher, bound: { value, owners } };
  }

  #entry(id: number): Entry {
    const entry = this.#entries.find(({ info }) => info.id === id);
    if (!entry) throw new InputError(`there is no breakpoint ${id}`);
    return entry;
  }
}

/** A condition that cannot be worked out, as with a wild index, stops the run, so that the user sees it. */
function conditionOf(scope: Scope, condition: string): () => boolean {
  const expression = parse(condition);
  scope.checkNames(expression);
  return () => {
    try {
      return scope.number(expression) !== 0;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  };
}
