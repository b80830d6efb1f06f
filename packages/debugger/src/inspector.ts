import { disassemble, type CodeAddress, type Instruction } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { parse } from "./expressions/parser.js";
import { Scope } from "./expressions/scope.js";
import { numberOf, pointee, textOf, type Value } from "./expressions/values.js";
import { registerViews, type RegisterView } from "./registers.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

const LOWEST_STACK = 0x08;
const CALL_LENGTHS = [3, 2];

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

  /** The names that `memory` takes: `iram`, `code`, `sfr`, `xdata`, and the spaces of devices. */
  get spaces(): string[] {
    return this.#target.spaceNames;
  }

  /** Works out an expression of C over variables, registers, fields and memory, such as `TXT1.ACQ_OFF && xdata[5]`. */
  evaluate(expression: string): Evaluation {
    return this.#evaluation(this.#scope().value(parse(expression)));
  }

  /** The C variables of the present function, or those outside any function. */
  variables(which: "locals" | "globals"): (Evaluation & { name: string })[] {
    const scope = this.#scope();
    const wanted = scope.variables.filter(
      ({ role, function: inside, space }) =>
        !role && space !== "code" && (inside !== undefined) === (which === "locals"),
    );
    const named =
      which === "locals" ? wanted : wanted.filter((it) => wanted.find(({ name }) => name === it.name) === it);
    return named.map((variable) => {
      try {
        return { name: variable.name, ...this.#evaluation(scope.stored(variable)) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { name: variable.name, text: `<${error.message}>` };
      }
    });
  }

  /** Every register of the chip and of its devices. */
  registers(): RegisterView[] {
    return registerViews(this.#target.machine.circuit.spaces);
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
      listed.push({ ...disassemble(code, at, names), location });
    }
    return listed;
  }

  /**
   * The present place, and then each call that led to it. The 80C51 keeps no frames, so any two bytes on the stack that
   * point just after a call are taken as one; the place that an interrupt broke into is not among them.
   */
  backtrace(): Location[] {
    const target = this.#target;
    const { iram, bank } = target.cpu;
    const frames = [this.location];
    const floor = this.#symbols.stackStart ?? LOWEST_STACK;
    for (let top = Math.min(target.sp, iram.length - 1); top > floor; top--) {
      const after = (iram[top] << 8) | iram[top - 1];
      const length = CALL_LENGTHS.find(
        (it) =>
          after >= it &&
          target.flowAt(after - it, bank) === "call" &&
          disassemble(target.code(), after - it).bytes.length === it,
      );
      if (!length) continue;
      frames.push(this.#symbols.locate({ address: after - length, bank }));
      if (frames[frames.length - 1].function === "main") break;
      top--;
    }
    return frames[0].function === "main" ? [frames[0]] : frames;
  }

  #scope(): Scope {
    return new Scope(this.#target, this.#symbols, this.#target.here);
  }

  #evaluation(value: Value): Evaluation {
    const target = this.#target;
    const text = textOf(target, value);
    if (typeof value === "number") return { text, value };
    const { type, space, address } = value;
    const place = { space, address, size: type.size };
    if (type.kind === "array" || type.kind === "struct") return { text, place };
    const to = type.kind === "pointer" ? pointee(target, value) : undefined;
    const register = value.register && registerViews([target.space(space)]).find((it) => it.address === address);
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
