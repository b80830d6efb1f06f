/** Breakpoints and watchpoints. Nothing is watched unless one needs it, and then only while the machine runs. */
import type { CodeAddress, StopReason } from "@tv/mcs51-core";
import { InputError, type Finding, type Unsubscribe } from "@tv/sim";
import { parse } from "./expressions/parser.js";
import { Scope } from "./expressions/scope.js";
import { addressesOf, textOf, type Stored } from "./expressions/values.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

/** What a watchpoint waits for. `change` is a write that gives it another value. */
export type WatchKind = "change" | "write" | "read" | "access";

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
  readonly watched?: { value: Stored; addresses: Set<number>; last: string; by?: CodeAddress };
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

  add(kind: Breakpoint["kind"], text: string, condition?: string): Breakpoint {
    const place = kind === "code" ? this.#symbols.find(text) : undefined;
    const scope = new Scope(this.#target, this.#symbols, place ?? this.#target.here, !place);
    const holds = condition === undefined ? () => true : conditionOf(scope, condition);
    const watched = place ? undefined : this.#watched(scope, text);
    const location = place && { ...this.#symbols.locate(place), ...place };
    const info = { id: this.#nextId++, kind, text, condition, enabled: true, location };
    this.#entries.push({ info, holds, watched });
    this.#setStops();
    return info;
  }

  remove(id: number): void {
    const entry = this.#entry(id);
    this.#entries = this.#entries.filter((it) => it !== entry);
    this.#setStops();
  }

  enable(id: number, enabled: boolean): void {
    const entry = this.#entry(id);
    entry.info = { ...entry.info, enabled };
    this.#setStops();
  }

  /** Starts to follow the accesses that the watchpoints need. */
  arm(): Unsubscribe {
    const { cpu, machine } = this.#target;
    const active = this.#entries.flatMap(({ info, watched }) =>
      info.enabled && watched ? [{ ...info, watched }] : [],
    );
    const touch = (space: string, access: "read" | "write", address: number): void => {
      for (const { kind, watched } of active) {
        if (watched.value.space !== space || !watched.addresses.has(address)) continue;
        if (kind !== "access" && (kind === "read") !== (access === "read")) continue;
        watched.by = this.#target.here;
        this.#interrupt();
      }
    };
    for (const { watched } of active)
      Object.assign(watched, { last: textOf(this.#target, watched.value), by: undefined });
    this.#finding = undefined;

    const spaces = new Set(active.map(({ watched }) => watched.value.space));
    const leaves = machine.circuit.spaces
      .filter(({ name }) => spaces.has(name))
      .map((space) => space.watch(({ kind, address }) => touch(space.name, kind, address)));
    // The CPU's own registers show in the SFR space only while it is observed.
    if (spaces.has("iram") || spaces.has("sfr")) {
      leaves.push(
        cpu.observe({ ramRead: (at) => touch("iram", "read", at), ramWritten: (at) => touch("iram", "write", at) }),
      );
    }
    if (this.stopOnFindings) {
      leaves.push(
        machine.circuit.findings.watch((finding) => {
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
    for (const { info, watched, holds } of this.#entries) {
      if (!watched?.by) continue;
      const { by, last: before } = watched;
      const value = textOf(this.#target, watched.value);
      Object.assign(watched, { last: value, by: undefined });
      if ((info.kind === "change" && value === before) || !holds()) continue;
      hit ??= { reason: "watchpoint", id: info.id, by: this.#symbols.locate(by), before, value };
    }
    return hit;
  }

  #interrupt(): void {
    this.#touched = true;
    this.#target.cpu.stop();
  }

  #watched(scope: Scope, text: string): Entry["watched"] {
    const value = scope.value(parse(text));
    if (typeof value === "number" || value.space === "code") {
      throw new InputError(`"${text}" is not in RAM or a register; watch a name, or such as xdata[0x100]`);
    }
    return { value, addresses: new Set(addressesOf(value)), last: textOf(this.#target, value) };
  }

  #entry(id: number): Entry {
    const entry = this.#entries.find(({ info }) => info.id === id);
    if (!entry) throw new InputError(`there is no breakpoint ${id}`);
    return entry;
  }

  #setStops(): void {
    this.#target.cpu.stopAt(this.all.flatMap(({ enabled, location }) => (enabled && location ? [location] : [])));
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
