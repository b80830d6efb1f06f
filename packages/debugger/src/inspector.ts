import { disassemble, OPCODES, type CodeAddress, type Instruction } from "@tv/mcs51-core";
import { InputError, type Finding } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED } from "./banks.js";
import { callStack } from "./call-stack.js";
import { parse } from "./expressions/parser.js";
import { Scope } from "./expressions/scope.js";
import { numberOf, pointee, textOf, type Value } from "./expressions/values.js";
import { registerViews, type RegisterView } from "./registers.js";
import { patternOf, search } from "./search.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

const LONGEST_INSTRUCTION = 3;
const LEAD_IN = 16;

/** What an expression comes to. */
export interface Evaluation {
  /** As C would write it, such as `{row = 3, name = "BBC"}`. */
  readonly text: string;
  /** Absent for an array or a structure. */
  readonly value?: number;
  /** Where it is stored, if anywhere. */
  readonly place?: { readonly space: string; readonly address: number; readonly size: number };
  /** For a pointer, where it points. */
  readonly pointsTo?: { readonly space: string; readonly address: number };
  readonly register?: RegisterView;
  /** Why the value may not be what the program means, as when a symbol file has no type for it. */
  readonly note?: string;
}

/** An instruction, with its function and line. */
export interface ListedInstruction extends Instruction {
  readonly location: Location;
  /** The name of exactly this address. */
  readonly label?: string;
  /** The user's own comment on it. */
  readonly comment?: string;
}

/** A finding, with the function and line of its instruction. */
export interface PlacedFinding extends Finding {
  readonly location: Location;
  /** For a read of RAM that was never written, the variable there. */
  readonly variable?: string;
}

/** The views of a debugger, as its `inspect` has them. All are plain data, and none has a side effect. */
export class Inspector {
  readonly #target: Target;
  readonly #symbols: Symbols;

  /** @internal */
  constructor(target: Target, symbols: Symbols) {
    this.#target = target;
    this.#symbols = symbols;
  }

  /** Where the next instruction is. */
  get location(): Location {
    return this.#symbols.locate(this.#target.here);
  }

  /** The names that `memory` takes: `iram`, `code`, `sfr`, `xdata`, the spaces of devices, `eeprom`, and each bank, as `code1`. */
  get spaces(): string[] {
    return this.#target.spaceNames;
  }

  /**
   * Works out an expression of C over variables, registers, fields and memory, such as `TXT1.ACQ_OFF && xdata[5]`.
   * @param scope - The place where it was written, or a frame of the `backtrace`, whose names it then has.
   */
  evaluate(expression: string, scope?: Location): Evaluation {
    return this.#evaluation(this.scope(scope).value(parse(expression)));
  }

  /** Whether a name is one of the program's variables, as against a register or nothing. */
  isVariable(name: string): boolean {
    return this.scope().variablesIn({ kind: "name", name }).length > 0;
  }

  /**
   * The C variables of the present function, or of the one that `scope` is in; or those outside any function.
   * Statics that share a name have their module's before it, as `menu::count`.
   */
  variables(which: "locals" | "globals", scope?: Location): (Evaluation & { name: string })[] {
    const names = this.scope(scope);
    const wanted = names.variables.filter(
      ({ role, function: inside, space }) =>
        !role && space !== "code" && (inside !== undefined) === (which === "locals"),
    );
    const distinct = [...new Map(wanted.toReversed().map((it) => [`${it.module} ${it.name}`, it])).values()].reverse();
    return distinct.map((variable) => {
      const shared = variable.module && distinct.some((it) => it !== variable && it.name === variable.name);
      const name = shared ? `${variable.module}::${variable.name}` : variable.name;
      try {
        return { name, ...this.#evaluation(names.stored(variable)) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { name, text: `<${error.message}>` };
      }
    });
  }

  /** The data sheet rules that the firmware has broken so far. */
  findings(): PlacedFinding[] {
    return this.#target.machine.findings.map((finding) => {
      const place = { address: finding.pc, bank: finding.bank };
      const [, internal, digits] = /^(internal)?.* at ([\dA-F]+)H is read before/.exec(finding.message) ?? [];
      const variable = digits && this.variableAt(internal ? "iram" : "xdata", parseInt(digits, 16), place);
      return { ...finding, location: this.#symbols.locate(place), ...(variable && { variable }) };
    });
  }

  /** The name of the variable that has a byte, as code at a place knows it. */
  variableAt(space: string, address: number, place: CodeAddress = this.#target.here): string | undefined {
    return this.#symbols
      .visibleAt(place)
      .find((it) => !it.role && it.space === space && address >= it.address && address < it.address + it.type.size)
      ?.name;
  }

  /**
   * Where some bytes are: `75 FB ??`, `"MENU"`, or both. Without a `space` it looks in the program, RAM and EEPROMs.
   * The common area of a program with banks is found once, in `code0`.
   */
  find(text: string, space?: string): { space: string; address: number }[] {
    const target = this.#target;
    const pattern = patternOf(text);
    const withBanks = (name: string): string[] => {
      const banks = target.spaceNames.filter((it) => it !== name && it.replace(/\d+$/, "") === name);
      return /^(code|xdata)$/.test(name) && banks.length > 0 ? banks : [name];
    };
    const usual = ["code", "iram", "xdata", ...target.spaceNames.filter((it) => it.startsWith("eeprom"))];
    return (space === undefined ? usual : [space]).flatMap(withBanks).flatMap((name) => {
      const start = name !== space && /^code[1-9]/.test(name) ? FIRST_BANKED : 0;
      return search(target.memory(name), pattern, start, BANK_STEP).map((address) => ({ space: name, address }));
    });
  }

  /** Every register of the chip and of its devices. */
  registers(): RegisterView[] {
    return registerViews(this.#target.machine.circuit.spaces);
  }

  /** How many addresses one of the `spaces` has. */
  sizeOf(space: string): number {
    return this.#target.sizeOf(space);
  }

  /** Up to `count` bytes; fewer at the end of the space. */
  memory(space: string, address: number, count: number): Uint8Array {
    const length = Math.max(1, Math.min(count, this.#target.sizeOf(space) - address));
    return Uint8Array.from({ length }, (_, offset) => this.#target.peek(space, address + offset));
  }

  /** Instructions from a place on; by default from the next one. */
  disassemble(
    count: number,
    { address, bank = this.#target.cpu.bank }: CodeAddress = this.#target.here,
  ): ListedInstruction[] {
    const code = this.#target.code(bank);
    const names = { ...this.#symbols.names(bank), registers: this.#target.machine.circuit.sfr.registers };
    const listed: ListedInstruction[] = [];
    for (let at = address; listed.length < count && at < code.length; at += listed[listed.length - 1].bytes.length) {
      const location = this.#symbols.locate({ address: at, bank });
      const { comment } = this.#symbols.labelAt(location) ?? {};
      listed.push({ ...disassemble(code, at, names), location, label: names.code?.get(at), comment });
    }
    return listed;
  }

  /**
   * Up to `count` instructions that end at a place. Code cannot be read backwards, so they are those of the furthest
   * start that leads there, which soon falls into step.
   */
  instructionsBefore(count: number, { address, bank }: CodeAddress): ListedInstruction[] {
    const code = this.#target.code(bank);
    for (let start = Math.max(0, address - LONGEST_INSTRUCTION * (count + LEAD_IN)); start < address; start++) {
      const starts: number[] = [];
      let at = start;
      for (; at < address; at += OPCODES[code[at]]?.length ?? 1) starts.push(at);
      const shown = starts.slice(-count);
      if (at === address) return this.disassemble(shown.length, { address: shown[0], bank });
    }
    return [];
  }

  /**
   * The present place, and then each call that led to it. The 80C51 keeps no frames, so any two bytes on the stack that
   * point just after a call are taken as one; the place that an interrupt broke into is not among them.
   */
  backtrace(): Location[] {
    return callStack(this.#target, this.#symbols);
  }

  /** @internal While the CPU is in the scope's own function, its place says best where the locals are. */
  scope(written?: Location): Scope {
    const { function: inside, file } = this.location;
    if (!written || (inside !== undefined && written.function === inside && written.file === file)) {
      return new Scope(this.#target, this.#symbols, this.#target.here);
    }
    const options = { settled: true, callers: () => this.backtrace() };
    return new Scope(this.#target, this.#symbols, this.#symbols.relocate(written), options);
  }

  #evaluation(value: Value): Evaluation {
    const target = this.#target;
    const text = textOf(target, value);
    if (typeof value === "number") return { text, value };
    const { type, space, address } = value;
    const place = { space, address, size: type.size };
    if (type.kind === "array" || type.kind === "struct") return { text, place };
    const to = type.kind === "pointer" ? pointee(target, value) : undefined;
    const register = value.register && this.registers().find((it) => it.space === space && it.address === address);
    return {
      text,
      value: numberOf(target, value),
      place,
      pointsTo: to && { space: to.space, address: to.address },
      register,
      note: value.note,
    };
  }
}
