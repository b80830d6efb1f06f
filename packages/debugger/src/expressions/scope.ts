/** What names mean at one place in a program, and so what an expression comes to there. */
import { unknownName } from "@tv/chassis";
import type { CodeAddress } from "@tv/mcs51-core";
import { InputError, type RegisterInfo } from "@tv/sim";
import { ambiguousName } from "../registers.js";
import { arrayOf, bitsType, BYTE, unsigned } from "../symbols/c-types.js";
import type { Symbols } from "../symbols/symbols.js";
import type { Variable } from "../symbols/debug-info.js";
import type { Target } from "../target.js";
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

const ALIASES = { A: "ACC", C: "CY" };

function fieldOf(register: Stored, { shift, mask }: RegisterInfo["fields"][number]): Stored {
  return partOf(register, 0, bitsType(shift, Math.log2((mask >> shift) + 1)));
}

/** The chip's own names, in upper case: registers, fields, memories, and where the beam and the clock are. */
function chipNames(target: Target): Map<string, () => Value> {
  const { machine, cpu } = target;
  const names = new Map<string, () => Value>();
  const add = (name: string, value: () => Value): void => {
    const key = name.toUpperCase().replace(/\W/g, "_");
    if (!names.has(key)) names.set(key, value);
  };
  const registers = machine.circuit.spaces.flatMap(({ name: space, registers }) =>
    registers.map((register) => ({ type: BYTE, space, address: register.address, register })),
  );
  for (const value of registers) add(value.register.name, () => value);
  for (let number = 0; number < 8; number++) {
    add(`R${number}`, () => ({ type: BYTE, space: "iram", address: target.registerBank + number }));
  }
  for (const space of target.spaceNames) {
    add(space, () => ({ type: arrayOf(BYTE, target.sizeOf(space)), space, address: 0 }));
  }
  const counters = {
    pc: () => cpu.pc,
    bank: () => cpu.bank,
    cycles: () => machine.cycles,
    seconds: () => machine.seconds,
    line: () => machine.raster.line,
    field: () => machine.raster.field,
  };
  for (const [name, read] of Object.entries(counters)) add(name, read);
  const low = registers.find(({ register }) => register.name === "DPL");
  if (low) add("DPTR", () => partOf(low, 0, unsigned(2)));
  for (const value of registers) {
    for (const field of value.register.fields) {
      add(`${value.register.name}_${field.name}`, () => fieldOf(value, field));
      add(field.name, () => {
        const owners = registers.filter(({ register }) => register.fields.some((it) => it.name === field.name));
        const choices = owners.map(({ register }) => `${register.name}.${field.name}`);
        if (choices.length > 1) throw ambiguousName(field.name, choices);
        return fieldOf(value, field);
      });
    }
  }
  for (const [alias, name] of Object.entries(ALIASES)) {
    const value = names.get(name);
    if (value) names.set(alias, value);
  }
  return names;
}

export class Scope {
  readonly variables: readonly Variable[];
  readonly #target: Target;
  readonly #symbols: Symbols;
  readonly #chip: Map<string, () => Value>;
  readonly #entering: boolean;
  readonly #settled: boolean;

  /** @param settled - At a function's start, gives its parameters where they will be kept, not where they arrive. */
  constructor(target: Target, symbols: Symbols, place: CodeAddress, settled = false) {
    this.variables = symbols.visibleAt(place);
    this.#entering = symbols.locate(place).offset === 0;
    this.#settled = settled;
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

  stored(variable: Variable): Stored {
    const { name, note, arrival } = variable;
    const { type, space, address, scattered } = (this.#entering && !this.#settled && arrival) || variable;
    const target = this.#target;
    if (space === "unknown") throw new InputError(`${name} cannot be shown: ${note}`);
    const registers = space === "registers" ? scattered?.map((number) => target.registerBank + number) : undefined;
    if (registers) return { type, space: "iram", address: registers[0], scattered: registers };
    if (space !== "stack") return { type, space, address, scattered, note };
    const frame = this.variables.find((it) => it.name === "bp" && it.space === "iram");
    if (!frame) throw new InputError(`${name} is on the stack, and only the .map file says where the frame pointer is`);
    // A function starts by pushing the caller's frame pointer, and then points its own there.
    const base = this.#entering ? numberOf(target, this.#named("$SP")) + 1 : target.peek("iram", frame.address);
    return { type, space: "iram", address: (base + address) & 0xff };
  }

  /**
   * A C name hides one of the chip's, which a `$` before it brings back. So does one in capitals, which is how Keil's
   * older files have all names. Any other difference of letter case comes last, with the program's names for SFRs.
   */
  #named(name: string): Value {
    const spelled = (wanted: string, spelling = (it: Variable) => it.name): Variable | undefined =>
      this.variables.find((it) => it.role !== "register" && spelling(it) === wanted);
    const folded = name.toUpperCase();
    const variable = spelled(name) ?? spelled(name, (it) => `_${it.name}`) ?? spelled(folded);
    if (variable) return this.stored(variable);
    const own = this.#chip.get(folded.replace(/^\$/, ""));
    if (own) return own();
    const alike = this.variables.filter((it) => it.name.toUpperCase() === folded);
    if (alike.length > 0) return this.stored(alike.find((it) => it.name === name) ?? alike[0]);
    if (this.#symbols.has(name)) return this.#symbols.find(name).address;
    throw unknownName("name", name, [
      ...this.variables.map((it) => it.name),
      ...this.#chip.keys(),
      ...this.#symbols.functions,
    ]);
  }

  #member(value: Value, name: string): Stored {
    if (typeof value === "number") throw new InputError(`a number has no member "${name}"`);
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
