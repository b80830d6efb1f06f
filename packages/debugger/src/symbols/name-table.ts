/** A program's names together with the user's own, which come first: to look up by name or by address. */
import { BANK_STEP } from "../banks.js";
import { arrayOf, BYTE } from "./c-types.js";
import { floor, storageAt, type DebugInfo, type Routine, type Variable } from "./debug-info.js";
import { lastInstruction } from "./extent.js";
import type { Label } from "./label-file.js";

const byAddress = (a: Routine, b: Routine): number => a.address - b.address;

function variableOf({ space, address, name, size }: Label): Variable[] {
  if (!name || (space === "code" && !size)) return [];
  return [{ name, ...storageAt(space === "sfr" ? "direct" : space, address, size ? arrayOf(BYTE, size) : BYTE) }];
}

/** Each module that includes a header has all its SFRs again, and each of OC51's files the whole common area. */
function distinct(variables: readonly Variable[]): Variable[] {
  const keyOf = (it: Variable): string =>
    [it.name, it.space, it.address, it.function, it.block, it.role === "register" ? "" : it.module].join(" ");
  const seen = new Set<string>();
  return variables.filter((it) => !seen.has(keyOf(it)) && seen.add(keyOf(it)));
}

export class NameTable {
  /** In the order of addresses. */
  readonly routines: readonly Routine[];
  readonly variables: readonly Variable[];
  /** What a listing calls each address of code. */
  readonly shownNames = new Map<number, string>();
  readonly banked: boolean;
  readonly #labels = new Map<number, Label>();
  readonly #addresses = new Map<string, number>();
  readonly #folded = new Map<string, number>();

  constructor(info: DebugInfo, labels: readonly Label[], code?: (bank: number) => Uint8Array) {
    const inCode = labels.filter(({ space }) => space === "code");
    for (const label of inCode) this.#labels.set(label.address, label);
    const own = inCode.flatMap(({ name, address, size }) => (name ? [{ name, address, size }] : []));
    for (const { name, address } of [...info.routines, ...own]) this.shownNames.set(address, name);
    for (const { name, address } of [...own, ...info.routines, ...info.labels]) {
      if (!this.#addresses.has(name)) this.#addresses.set(name, address);
      if (!this.#folded.has(name.toUpperCase())) this.#folded.set(name.toUpperCase(), address);
    }
    this.variables = distinct([...labels.flatMap(variableOf), ...info.variables]);
    this.banked = [...this.#addresses.values()].some((address) => address >= BANK_STEP);

    // A user's name within a function that the compiler has described does not split it.
    const built = info.routines.filter(({ unmeasured }) => !unmeasured).sort(byAddress);
    const users = [...info.routines.filter(({ unmeasured }) => unmeasured), ...own.filter(({ size }) => !size)]
      .filter(({ address }) => {
        const around = floor(built, address);
        return !around || (around.address !== address && !(address <= (around.end ?? -1)));
      })
      .map(({ name, address }) => {
        const base = address - (address % BANK_STEP);
        return { name, address, end: code && base + lastInstruction(code(base / BANK_STEP), address - base) };
      });
    this.routines = [...built, ...users].sort(byAddress);
  }

  get codeNames(): string[] {
    return [...this.#addresses.keys()];
  }

  /** With or without the underscore that a compiler puts before a name. */
  addressOf(name: string): number | undefined {
    const spellings = [name, name.replace(/^_/, "")];
    const exact = spellings.map((it) => this.#addresses.get(it));
    return [...exact, ...spellings.map((it) => this.#folded.get(it.toUpperCase()))].find((it) => it !== undefined);
  }

  routineAt(address: number): Routine | undefined {
    const routine = floor(this.routines, address);
    return routine && address <= (routine.end ?? Infinity) && routine.address >> 16 === address >> 16
      ? routine
      : undefined;
  }

  shownName({ name, address }: Routine): string {
    return this.#labels.get(address)?.name ?? name;
  }

  labelAt(address: number): Label | undefined {
    return this.#labels.get(address);
  }
}
