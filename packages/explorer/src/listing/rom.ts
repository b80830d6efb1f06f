/** A firmware image as instructions. A place in it is an offset: the common area comes first, and then each bank. */
import { bankView, OPCODES, operandValues, type Operand, type Segment } from "@tv/mcs51-core";

export const BANK_SIZE = 0x8000;
/** Linkers and label files put bank n at n times this, plus 8000H. */
export const BANK_STEP = 0x10000;
export const BLANK = 0xff;
/** FFH is also `MOV R7,A`, but no program repeats that this often. */
export const SHORTEST_BLANK = 3;

/** Where control goes after an instruction. `indirect` is `JMP @A+DPTR`. */
export type Flow = "next" | "branch" | "jump" | "call" | "return" | "indirect";

/** A decoded instruction. */
export interface Op {
  readonly offset: number;
  readonly opcode: number;
  readonly length: number;
  readonly mnemonic: string;
  readonly operands: readonly Operand[];
  /** The number in each operand. */
  readonly values: readonly number[];
  readonly flow: Flow;
  /** The address that it names to jump to or call. */
  readonly target?: number;
}

export const isTarget = (operand: Operand): boolean => operand === "rel" || operand.startsWith("addr");
export const goesOn = ({ flow }: Op): boolean => flow === "next" || flow === "branch" || flow === "call";
export const endOf = ({ offset, length }: Op): number => offset + length;

export const bankOf = (offset: number): number => Math.max(0, Math.floor(offset / BANK_SIZE) - 1);
export const addressOf = (offset: number): number => offset - bankOf(offset) * BANK_SIZE;
export const offsetOf = (address: number, bank: number): number =>
  address + (address < BANK_SIZE ? 0 : bank * BANK_SIZE);
export const linkedOf = (offset: number): number => offset + bankOf(offset) * BANK_SIZE;
export const fromLinked = (linked: number): number => offsetOf(linked % BANK_STEP, Math.floor(linked / BANK_STEP));

function flowOf(mnemonic: string, operands: readonly Operand[]): Flow {
  if (mnemonic === "JMP") return "indirect";
  if (mnemonic.endsWith("JMP")) return "jump";
  if (mnemonic.endsWith("CALL")) return "call";
  if (mnemonic.startsWith("RET")) return "return";
  return operands.includes("rel") ? "branch" : "next";
}

export class Rom {
  readonly bytes: Uint8Array;
  readonly banks: number;
  /** Where the image's file has the byte at an offset. */
  readonly fileAddress: (offset: number) => number;
  readonly #present: Uint8Array;
  readonly #views: Uint8Array[] = [];
  readonly #ops = new Map<number, Op>();

  /** @param segments - What the file holds. Without them it is a binary, and has no gaps. */
  constructor(bytes: Uint8Array, segments: readonly Segment[] = [{ address: 0, bytes }]) {
    this.bytes = bytes;
    this.banks = bankOf(bytes.length - 1) + 1;
    const end = segments.reduce((last, it) => Math.max(last, it.address + it.bytes.length), 0);
    this.fileAddress = end > bytes.length ? linkedOf : (offset) => offset;
    this.#present = new Uint8Array(end);
    for (const it of segments) this.#present.fill(1, it.address, it.address + it.bytes.length);
  }

  /** Whether the file has this byte. */
  has(offset: number): boolean {
    return (
      offset < this.bytes.length && (this.bytes[offset] !== BLANK || this.#present[this.fileAddress(offset)] === 1)
    );
  }

  /** Whether unprogrammed memory starts here. */
  isBlank(offset: number): boolean {
    return !this.has(offset) || this.bytes.subarray(offset, offset + SHORTEST_BLANK).every((byte) => byte === BLANK);
  }

  /** The instruction here, unless it is the reserved one, or runs off its bank or the file's data. */
  decode(offset: number): Op | undefined {
    const known = this.#ops.get(offset);
    const opcode = this.bytes[offset];
    const form = OPCODES[opcode];
    if (known || !form) return known;
    const { mnemonic, operands, length } = form;
    const bank = bankOf(offset);
    for (let at = offset; at < offset + length; at++) if (!this.has(at) || bankOf(at) !== bank) return undefined;
    const values = operandValues((this.#views[bank] ??= bankView(this.bytes, bank)), addressOf(offset), form);
    const target = values.find((_, index) => isTarget(operands[index]));
    const op = { offset, opcode, length, mnemonic, operands, values, flow: flowOf(mnemonic, operands), target };
    this.#ops.set(offset, op);
    return op;
  }

  /** The place that an instruction means by an address. From the common area, a bank's address does not say. */
  seenFrom({ offset }: Op, address: number): number | undefined {
    const ambiguous = this.banks > 1 && offset < BANK_SIZE && address >= BANK_SIZE;
    return ambiguous ? undefined : offsetOf(address, bankOf(offset));
  }

  /** Whether the bytes before a place can be an instruction that does not go on, as before most routines. */
  followsEnd(offset: number): boolean {
    return [1, 2, 3].some((length) => {
      const op = this.decode(offset - length);
      return op?.length === length && !goesOn(op);
    });
  }

  /** The instructions from a place on, through jumps and past untaken branches. */
  *straightFrom(offset: number, most: number): Generator<Op, void> {
    let op = this.decode(offset);
    for (let count = 0; op && count < most; count++) {
      yield op;
      const jumpsTo = op.flow === "jump" && op.target !== undefined ? this.seenFrom(op, op.target) : undefined;
      const next = goesOn(op) ? endOf(op) : jumpsTo;
      op = next === undefined ? undefined : this.decode(next);
    }
  }
}
