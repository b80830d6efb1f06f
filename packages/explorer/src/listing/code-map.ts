/** What is known of each byte of an image, and what refers to it. */
import { endOf, type Op, type Rom } from "./rom.js";

/** What a byte is. `table` steers a jump, so it cannot be code; `data` is read by something, which code may be too. */
export const USE = { unknown: 0, opcode: 1, operand: 2, table: 3, data: 4 } as const;

/** `next` is from the instruction before, and `return` from a call before. */
export type ReferenceKind = "next" | "return" | "jump" | "call" | "read";

export interface Reference {
  readonly kind: ReferenceKind;
  readonly from: number;
}

export class CodeMap {
  readonly rom: Rom;
  readonly use: Uint8Array;
  /** The places that no flow reaches, but that look like the start of code. */
  readonly guessed = new Set<number>();
  /** The address of each interrupt vector that is in use. */
  readonly vectors = new Set<number>();
  /** The place that the address in an instruction means. */
  readonly operands = new Map<number, number>();
  /** The place that a word in a table means. */
  readonly words = new Map<number, number>();
  /** Where an instruction leads through a table, a helper or a change of bank. */
  readonly leads = new Map<number, Set<number>>();
  /** The computed jumps whose targets are not known. */
  readonly unresolved = new Set<number>();
  /** Each MOVC that reads the table of a computed jump that has been followed. */
  readonly steering = new Set<number>();
  readonly references = new Map<number, Reference[]>();

  constructor(rom: Rom) {
    this.rom = rom;
    this.use = new Uint8Array(rom.bytes.length);
  }

  isCode(offset: number): boolean {
    return this.use[offset] === USE.opcode || this.use[offset] === USE.operand;
  }

  /** The instruction that has been found here. */
  opAt(offset: number): Op | undefined {
    return this.use[offset] === USE.opcode ? this.rom.decode(offset) : undefined;
  }

  *ops(): Generator<Op, void> {
    for (let offset = 0; offset < this.use.length; offset++) {
      const op = this.opAt(offset);
      if (op) yield op;
    }
  }

  /** Whether a new instruction would overlap no other, and no table. */
  hasRoomFor(op: Op): boolean {
    for (let at = op.offset; at < endOf(op); at++) if (this.isCode(at) || this.use[at] === USE.table) return false;
    return true;
  }

  addOp(op: Op): void {
    this.use.fill(USE.operand, op.offset, endOf(op))[op.offset] = USE.opcode;
  }

  addData(offset: number, use: typeof USE.table | typeof USE.data): void {
    if (this.use[offset] === USE.unknown || this.use[offset] === USE.data) this.use[offset] = use;
  }

  refer(to: number, kind: ReferenceKind, from: number): void {
    const list = this.references.get(to) ?? [];
    if (!list.some((it) => it.from === from && it.kind === kind)) list.push({ kind, from });
    this.references.set(to, list);
  }

  /** The instructions that may run just before one, other than by a computed jump. */
  before(offset: number): Op[] {
    const direct = (this.references.get(offset) ?? []).filter(
      ({ kind, from }) => kind === "next" || (kind !== "read" && this.operands.get(from) === offset),
    );
    return [...new Set(direct.flatMap(({ from }) => this.opAt(from) ?? []))];
  }

  /** A path with the instructions before it, as far back as there is only one way to it and no call returns. */
  extendBack(path: readonly Op[], most: number): Op[] {
    const longer = [...path];
    for (let count = 0; count < most; count++) {
      const { offset } = longer[0];
      const ways = this.before(offset);
      const others = this.references.get(offset)?.some(({ kind, from }) => kind !== "read" && from !== ways[0]?.offset);
      if (ways.length !== 1 || others || longer.includes(ways[0])) break;
      longer.unshift(ways[0]);
    }
    return longer;
  }
}
