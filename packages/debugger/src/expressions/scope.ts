/** What names mean at one place in a program, and so what an expression comes to there. */
import { unknownName } from "@tv/chassis";
import type { CodeAddress } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED } from "../banks.js";
import { bitsType } from "../symbols/c-types.js";
import { isInRegisters, moduleKey, type Variable } from "../symbols/debug-info.js";
import type { Location, Symbols } from "../symbols/symbols.js";
import type { Target } from "../target.js";
import { chipNames, fieldOf } from "./chip-names.js";
import type { Expression } from "./parser.js";
import { numberOf, partOf, pointee, type Stored, type Value } from "./values.js";

const divisor = (value: number): number => {
  if (value === 0) throw new InputError("division by zero");
  return value;
};

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  "|": (a, b) => (a | b) >>> 0,
  "^": (a, b) => (a ^ b) >>> 0,
  "&": (a, b) => (a & b) >>> 0,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => Math.floor(a / 2 ** b),
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / divisor(b)) : a / divisor(b)),
  "%": (a, b) => a % divisor(b),
};

/** How a {@link Scope} takes the locals of its place. */
export interface ScopeOptions {
  /** At a function's start, gives its parameters where they will be kept, not where they arrive. */
  readonly settled?: boolean;
  /** The place is not where the CPU is. If its function is among the `callers`, locals with an address can be read. */
  readonly callers?: () => readonly Location[];
}

export class Scope {
  readonly variables: readonly Variable[];
  readonly #target: Target;
  readonly #symbols: Symbols;
  readonly #chip: Map<string, () => Value>;
  readonly #entering: boolean;
  readonly #options: ScopeOptions;

  constructor(target: Target, symbols: Symbols, place: CodeAddress, options: ScopeOptions = {}) {
    // A header declares the registers in MOVX memory as variables, but the chip's own names have the fields.
    const registers = new Set(target.machine.circuit.xdata.registers.map(({ name }) => name));
    this.variables = symbols.visibleAt(place).filter(({ name, space }) => space !== "xdata" || !registers.has(name));
    this.#entering = symbols.locate(place).offset === 0;
    this.#options = options;
    this.#target = target;
    this.#symbols = symbols;
    this.#chip = chipNames(target);
  }

  number(expression: Expression): number {
    return numberOf(this.#target, this.value(expression));
  }

  value(expression: Expression): Value {
    switch (expression.kind) {
      case "number":
        return expression.value;
      case "name":
        return this.#named(expression.name);
      case "member":
        return this.#member(this.value(expression.of), expression.name);
      case "index": {
        const first = pointee(this.#target, this.value(expression.of));
        return partOf(first, this.number(expression.index) * first.type.size, first.type);
      }
      case "unary":
        return this.#unary(expression.operator, this.value(expression.of));
      case "binary": {
        const { operator, left, right } = expression;
        if (operator === "&&") return Number(this.number(left) !== 0 && this.number(right) !== 0);
        if (operator === "||") return Number(this.number(left) !== 0 || this.number(right) !== 0);
        return Number(BINARY[operator](this.number(left), this.number(right)));
      }
    }
  }

  /** Throws for a name that means nothing here, even in a part that `&&` or `||` would pass over. */
  checkNames(expression: Expression): void {
    if (expression.kind === "binary") for (const side of [expression.left, expression.right]) this.checkNames(side);
    else if (expression.kind === "unary") this.checkNames(expression.of);
    else this.value(expression);
  }

  /** The program's variables that an expression names. */
  variablesIn(expression: Expression): Variable[] {
    if (expression.kind === "number") return [];
    if (expression.kind === "name") return [this.#variable(expression.name) ?? []].flat();
    if (expression.kind === "binary") return [expression.left, expression.right].flatMap((it) => this.variablesIn(it));
    const index = expression.kind === "index" ? this.variablesIn(expression.index) : [];
    return [...this.variablesIn(expression.of), ...index];
  }

  stored(variable: Variable): Stored {
    const { name, note, arrival } = variable;
    const { type, space, address, scattered } = (this.#entering && !this.#options.settled && arrival) || variable;
    const target = this.#target;
    if (space === "unknown") throw new InputError(`${name} cannot be shown: ${note}`);
    this.#checkAlive(variable);
    if (space === "code" && address >= FIRST_BANKED && address < BANK_STEP && target.cpu.banks > 1) {
      return { type, space: "code0", address, note };
    }
    const registers = space === "registers" ? scattered?.map((number) => target.registerBank + number) : undefined;
    if (registers) return { type, space: "iram", address: registers[0], scattered: registers };
    if (space !== "stack") return { type, space, address, scattered, note };
    const frame = this.variables.find((it) => it.name === "bp" && it.space === "iram");
    if (!frame) throw new InputError(`${name} is on the stack, and only the .map file says where the frame pointer is`);
    // A function starts by pushing the caller's frame pointer, and then points its own there.
    const base = this.#entering ? numberOf(target, this.#named("$SP")) + 1 : target.peek("iram", frame.address);
    return { type, space: "iram", address: (base + address) & 0xff };
  }

  #checkAlive(variable: Variable): void {
    const { name, function: inside, space } = variable;
    const { callers } = this.#options;
    if (!callers || inside === undefined) return;
    const fleeting = space === "stack" || isInRegisters(variable);
    if (!fleeting && callers().some((it) => it.function === inside)) return;
    throw new InputError(`${name} exists only within ${inside}`);
  }

  /**
   * A C name hides one of the chip's, which a `$` before it brings back. So does one in capitals, which is how Keil's
   * older files have all names. Any other difference of letter case comes last, with the program's names for SFRs.
   */
  #variable(text: string): Variable | undefined {
    const [name, owner] = text.split("::").reverse();
    const owned = (it: Variable): boolean => moduleKey(it.function ?? it.module ?? "") === moduleKey(owner);
    const among = owner === undefined ? this.variables : this.variables.filter(owned);
    const spelled = (wanted: string, prefix = ""): Variable | undefined =>
      among.find((it) => it.role !== "register" && prefix + it.name === wanted);
    const folded = name.toUpperCase();
    const variable = spelled(name) ?? spelled(name, "_") ?? spelled(folded);
    if (variable || this.#chip.has(text.toUpperCase())) return variable;
    return among.find((it) => it.name === name) ?? among.find((it) => it.name.toUpperCase() === folded);
  }

  #named(name: string): Value {
    const variable = this.#variable(name);
    if (variable) return this.stored(variable);
    const own = this.#chip.get(name.replace(/^\$/, "").toUpperCase());
    if (own) return own();
    if (this.#symbols.has(name)) return this.#symbols.find(name).address;
    throw unknownName("name", name, [
      ...this.variables.map((it) => it.name),
      ...this.#chip.keys(),
      ...this.#symbols.functions,
    ]);
  }

  #member(value: Value, name: string): Stored {
    if (typeof value === "number") throw new InputError(`a number has no member "${name}"`);
    if (/^[0-7]$/.test(name) && value.type.kind === "integer" && value.type.size === 1) {
      return partOf(value, 0, bitsType(Number(name), 1));
    }
    const members = value.type.kind === "struct" ? value.type.members() : [];
    const member =
      members.find((it) => it.name === name) ?? members.find((it) => it.name.toUpperCase() === name.toUpperCase());
    if (member) return partOf(value, member.offset, member.type);
    const fields = value.register?.fields ?? [];
    const field = fields.find((it) => it.name.toUpperCase() === name.toUpperCase());
    if (field) return fieldOf(value, field);
    throw unknownName(
      "member",
      name,
      [...members, ...fields].map((it) => it.name),
    );
  }

  #unary(operator: string, value: Value): Value {
    if (operator === "*") return pointee(this.#target, value);
    if (operator === "&") return typeof value === "number" ? value : value.address;
    const number = numberOf(this.#target, value);
    return operator === "!" ? Number(number === 0) : operator === "~" ? ~number : -number;
  }
}
