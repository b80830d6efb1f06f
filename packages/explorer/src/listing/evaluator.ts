/**
 * Runs a few instructions with no machine around them, to learn where a computed jump or a MOVC points. Whatever they
 * read without having written it is an input, and each value knows which inputs it depends on (taint tracking).
 * It takes R0 to R7 to be in register bank 0, and leaves out AC, OV and parity.
 */
import { addressOf, BANK_SIZE, bankOf, endOf, offsetOf, type Op, type Rom } from "./rom.js";

/** A number, and a bit for each input that it depends on. */
export interface Value {
  readonly n: number;
  readonly inputs: number;
  /** For a byte that is as MOVC read it, its place. */
  readonly origin?: number;
}

/** The SFR that selects a bank of ROM. */
export interface BankSelector {
  readonly address: number;
  readonly mask: number;
}

/** The values of the inputs: `n` for the one whose bit is given, and `others` for the rest. */
export interface Inputs extends Value {
  readonly others: number;
}

const [DPL, DPH, PSW, ACC, B] = [0x82, 0x83, 0xd0, 0xe0, 0xf0];
const FIRST_SFR = 0x80;
const CY = 0xd7;
/** Cells beyond the direct addresses. */
const [CARRY, INDIRECT, EXTERNAL, UNNAMED] = [0x100, 0x200, 0x10000, 0x20000];
const MOST_INPUTS = 30;

const known = (n: number): Value => ({ n, inputs: 0 });
const from = (n: number, ...sources: Value[]): Value => ({
  n,
  inputs: sources.reduce((all, it) => all | it.inputs, 0),
});
const wordOf = (high: Value, low: Value): Value => from((high.n << 8) | low.n, high, low);
const byteOfBit = (bit: number): number => (bit < FIRST_SFR ? 0x20 + (bit >> 3) : bit & 0xf8);

export class Evaluator {
  /** The places that MOVC has read. */
  reads: Value[] = [];
  /** What has been written to peripherals, by which one bank's switch differs from another's. */
  outputs: string[] = [];
  stack: Value[] = [];
  /** The two halves of the address of the last computed jump. */
  jumpedBy: readonly Value[] = [];
  #cells = new Map<number, Value>();
  #inputs = 0;
  #unnamed = 0;
  readonly #rom: Rom;
  readonly #selector: BankSelector;
  readonly #index: Inputs;
  #home: number;

  constructor(rom: Rom, selector: BankSelector, start: Op, index: Inputs = { n: 0, inputs: 0, others: 0 }) {
    this.#rom = rom;
    this.#selector = selector;
    this.#index = index;
    this.#home = start.offset;
  }

  /** The bank in view, if the instructions have selected it, or started in it and touched no peripheral. */
  get bank(): number | undefined {
    if (this.#rom.banks === 1) return 0;
    const { address, mask } = this.#selector;
    const selected = this.#cells.get(address);
    if (selected?.inputs === 0) return (selected.n & mask) / (mask & -mask);
    return this.#home >= BANK_SIZE && this.outputs.length === 0 ? bankOf(this.#home) : undefined;
  }

  get dptr(): Value {
    return wordOf(this.#get(DPH), this.#get(DPL));
  }

  /** The place of an address, in the likeliest bank. */
  place(address: number): number {
    return offsetOf(address, this.bank ?? bankOf(this.#home));
  }

  /** A copy that takes a branch or does not. Where that means that A is 0, it knows so. */
  fork(branch: Op, taken: boolean): Evaluator {
    const twin = new Evaluator(this.#rom, this.#selector, branch, this.#index);
    [twin.reads, twin.outputs, twin.stack] = [this.reads, [...this.outputs], [...this.stack]];
    [twin.#cells, twin.#inputs, twin.#unnamed] = [new Map(this.#cells), this.#inputs, this.#unnamed];
    twin.#home = this.#home;
    if (branch.mnemonic === (taken ? "JZ" : "JNZ")) twin.#set(ACC, known(0));
    return twin;
  }

  /** Runs an instruction, and gives the address of the next. */
  step(op: Op): Value {
    const next = (addressOf(op.offset) + op.length) & 0xffff;
    if (op.flow === "call") this.stack.push(known(next & 0xff), known(next >> 8));
    if (op.flow === "return") {
      this.jumpedBy = [this.#pop(), this.#pop()];
      return wordOf(this.jumpedBy[0], this.jumpedBy[1]);
    }
    if (op.flow === "indirect") {
      this.jumpedBy = [this.#get(DPH), this.#get(DPL)];
      return this.#indexed(this.dptr);
    }
    if (op.flow === "branch") {
      const taken = this.#condition(op);
      return from(taken.n ? (op.target ?? next) : next, taken);
    }
    if (op.flow === "next") this.#compute(op);
    return known(op.target ?? next);
  }

  #condition(op: Op): Value {
    const { mnemonic } = op;
    if (mnemonic === "CJNE") {
      const [a, b] = [this.#read(op, 0), this.#read(op, 1)];
      this.#set(CARRY, from(Number(a.n < b.n), a, b));
      return from(Number(a.n !== b.n), a, b);
    }
    if (mnemonic === "DJNZ") this.#compute({ ...op, mnemonic: "DEC" });
    const tested = op.operands.length > 1 ? this.#read(op, 0) : this.#get(mnemonic.endsWith("C") ? CARRY : ACC);
    if (mnemonic === "JBC") this.#write(op, 0, known(0));
    return from(Number((tested.n === 0) === ["JZ", "JNC", "JNB"].includes(mnemonic)), tested);
  }

  #compute(op: Op): void {
    const { mnemonic, operands } = op;
    if (mnemonic === "NOP") return;
    if (mnemonic === "CLR" || mnemonic === "SETB") return this.#write(op, 0, known(Number(mnemonic === "SETB")));
    if (mnemonic === "POP") return this.#write(op, 0, this.#pop());
    if (mnemonic.startsWith("MOV")) return this.#write(op, 0, this.#read(op, 1));
    const a = this.#read(op, 0);
    if (mnemonic === "PUSH") return void this.stack.push(a);
    const b = operands[0] === "AB" ? this.#get(B) : operands[1] && operands[1] !== "rel" ? this.#read(op, 1) : known(0);
    const c = ["ADDC", "SUBB", "RLC", "RRC"].includes(mnemonic) ? this.#get(CARRY) : known(0);
    const result = (n: number, carry?: number | boolean): void => {
      this.#write(op, 0, from(n, a, b, c));
      if (carry !== undefined) this.#set(CARRY, from(Number(Boolean(carry)), a, b, c));
    };
    switch (mnemonic) {
      case "ADD":
      case "ADDC":
        return result(a.n + b.n + c.n, a.n + b.n + c.n > 0xff);
      case "SUBB":
        return result(a.n - b.n - c.n, a.n < b.n + c.n);
      case "INC":
        return result(a.n + 1);
      case "DEC":
        return result(a.n - 1);
      case "ANL":
        return result(a.n & b.n);
      case "ORL":
        return result(a.n | b.n);
      case "XRL":
        return result(a.n ^ b.n);
      case "CPL":
        return result(~a.n);
      case "RL":
        return result((a.n << 1) | (a.n >> 7));
      case "RR":
        return result((a.n >> 1) | (a.n << 7));
      case "RLC":
        return result((a.n << 1) | c.n, a.n >> 7);
      case "RRC":
        return result((a.n >> 1) | (c.n << 7), a.n & 1);
      case "SWAP":
        return result((a.n << 4) | (a.n >> 4));
      case "MUL":
        this.#set(B, from((a.n * b.n) >> 8, a, b));
        return result(a.n * b.n, 0);
      case "DIV":
        this.#set(B, from(a.n % (b.n || 1), a, b));
        return result(a.n / (b.n || 1), 0);
      case "XCH":
        this.#write(op, 1, a);
        return this.#write(op, 0, b);
      default:
        return this.#write(op, 0, this.#input());
    }
  }

  #read(op: Op, index: number): Value {
    const [operand, n] = [op.operands[index], op.values[index]];
    if (operand.startsWith("#")) return known(n);
    if (operand === "DPTR") return this.dptr;
    if (operand.startsWith("@A+")) {
      const address = this.#indexed(operand === "@A+PC" ? known(addressOf(endOf(op) - 1) + 1) : this.dptr);
      const origin = this.place(address.n);
      this.reads.push(from(origin, address));
      return { ...from(this.#rom.bytes[origin] ?? 0xff, address), origin };
    }
    if (!operand.endsWith("bit")) return this.#get(this.#cellOf(op, index));
    const byte = this.#get(n === CY ? CARRY : byteOfBit(n));
    return from(((n === CY ? byte.n : byte.n >> (n & 7)) & 1) ^ Number(operand === "/bit"), byte);
  }

  #write(op: Op, index: number, value: Value): void {
    const [operand, n] = [op.operands[index], op.values[index]];
    if (operand === "DPTR") {
      this.#set(DPH, from(value.n >> 8, value));
      return this.#set(DPL, value);
    }
    if (operand === "C" || (operand === "bit" && n === CY)) return this.#set(CARRY, from(value.n & 1, value));
    if (operand !== "bit") return this.#set(this.#cellOf(op, index), value);
    const byte = this.#get(byteOfBit(n));
    this.#set(byteOfBit(n), from((byte.n & ~(1 << (n & 7))) | ((value.n & 1) << (n & 7)), byte, value));
  }

  #cellOf({ mnemonic, operands, values }: Op, index: number): number {
    const operand = operands[index];
    if (operand === "A" || operand === "AB") return ACC;
    if (operand === "C") return CARRY;
    if (!operand.startsWith("@")) return values[index];
    const pointer = operand === "@DPTR" ? this.dptr : this.#get(values[index]);
    if (pointer.inputs) return UNNAMED + this.#unnamed++;
    return pointer.n + (mnemonic === "MOVX" ? EXTERNAL : pointer.n < FIRST_SFR ? 0 : INDIRECT);
  }

  #indexed(base: Value): Value {
    const a = this.#get(ACC);
    return from((base.n + a.n) & 0xffff, base, a);
  }

  #get(cell: number): Value {
    const stored = this.#cells.get(cell);
    if (stored) return stored;
    // Firmware masks the old bank out of its register, so what was there does not matter.
    if (cell === this.#selector.address && this.#rom.banks > 1) return known(0);
    const input = this.#input(cell === CARRY ? 1 : 0xff);
    this.#cells.set(cell, input);
    return input;
  }

  #set(cell: number, value: Value): void {
    const n = value.n & 0xff;
    this.#cells.set(cell, { ...value, n });
    if (cell === PSW) this.#cells.set(CARRY, from(n >> 7, value));
    const isPeripheral = cell >= FIRST_SFR && cell < CARRY && ![DPL, DPH, PSW, ACC, B].includes(cell);
    if (isPeripheral || (cell >= EXTERNAL && cell < UNNAMED)) this.outputs.push(`${cell}=${n}`);
  }

  #pop(): Value {
    return this.stack.pop() ?? this.#input();
  }

  #input(mask = 0xff): Value {
    const inputs = 1 << Math.min(this.#inputs++, MOST_INPUTS);
    return { n: (inputs === this.#index.inputs ? this.#index.n : this.#index.others) & mask, inputs };
  }
}
