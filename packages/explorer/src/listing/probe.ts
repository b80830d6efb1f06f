/**
 * Whether bytes that nothing is known to reach could be code, and how much they look like it. The measure is a
 * log-likelihood ratio: opcodes as often as the image's own proven code has them, against the bytes of typical data.
 */
import { OPCODES } from "@tv/mcs51-core";
import { USE, type CodeMap } from "./code-map.js";
import { popsReturn, resolveInline } from "./computed-jumps.js";
import type { BankSelector } from "./evaluator.js";
import { endOf, goesOn, type Op } from "./rom.js";

/** What a trial of the flow from a place met. */
export interface Probe {
  /** The instructions that are not yet known. */
  readonly ops: readonly Op[];
  /** In bits: each doubles the odds that this is code. */
  readonly evidence: number;
  /** The least that the evidence was on the way. */
  readonly lowest: number;
}

const MOST_INSTRUCTIONS = 400;
const HOPELESS = -60;
/** Data seldom holds the address of a routine after the opcode of a call. */
const BITS = { knownRoutine: 8, knownInstruction: 1, outside: -10, readAsData: -24, inlineData: 16 };
/** What a long jump or a call leads to can show that it is false, but adds no more than this: it may be a lucky hit. */
const MOST_BITS_FROM_AFAR = 10;
/** The usual opcodes of any program, and how many times they count as seen, for an image that has little code. */
const USUAL = /^(LCALL|LJMP|SJMP|RET|MOVX?|CLR|SETB|PUSH|POP|JN?[ZCB]|INC|ADD|CJNE|DJNZ)$/;
const PRIOR = { usual: 4, other: 0.5 };

/** Tables are mostly zeros, small numbers and text. */
function shareOfData(byte: number): number {
  if (byte === 0 || byte === 0xff) return byte === 0 ? 0.15 : 0.04;
  return byte < 0x10 ? 0.012 : byte < 0x7f ? 0.004 : 0.0015;
}

export class Prober {
  readonly #map: CodeMap;
  readonly #selector: BankSelector;
  #bitsOfOpcode: number[] = [];

  constructor(map: CodeMap, selector: BankSelector) {
    this.#selector = selector;
    this.#map = map;
    this.learn();
  }

  /** Counts the opcodes of the code that has been found so far. */
  learn(): void {
    const counts = OPCODES.map((form): number => {
      const isFamily = form?.operands.some((it) => it === "Rn" || it === "@Ri");
      return form && USUAL.test(form.mnemonic) && !isFamily ? PRIOR.usual : PRIOR.other;
    });
    for (const { opcode } of this.#map.ops()) counts[opcode]++;
    const total = counts.reduce((sum, count) => sum + count);
    this.#bitsOfOpcode = counts.map((count, opcode) => Math.log2(count / total / shareOfData(opcode)));
  }

  /** Gives nothing if the flow meets a reserved opcode, blank memory, a table, or the middle of an instruction. */
  probe(start: number, { withCalls = false } = {}): Probe | undefined {
    const map = this.#map;
    const { rom, use } = map;
    const ops: Op[] = [];
    const taken = new Map<number, number>();
    const near = { pending: [start], bits: 0 };
    const far = { pending: [] as number[], bits: 0 };
    let lowest = 0;
    while (ops.length < MOST_INSTRUCTIONS && near.bits + Math.min(0, far.bits) > HOPELESS) {
      const side = near.pending.length > 0 ? near : far;
      const at = side.pending.pop();
      if (at === undefined) break;
      if (use[at] === USE.opcode || taken.get(at) === at) continue;
      const op = rom.decode(at);
      if (!op || rom.isBlank(at) || !map.hasRoomFor(op)) return undefined;
      for (let byte = at; byte < endOf(op); byte++) {
        if (taken.has(byte)) return undefined;
        taken.set(byte, at);
        if (use[byte] === USE.data) side.bits += BITS.readAsData;
      }
      ops.push(op);
      side.bits += this.#bitsOfOpcode[op.opcode];
      const target = op.target === undefined ? undefined : rom.seenFrom(op, op.target);
      if (target !== undefined) {
        const isRelative = op.operands.includes("rel");
        if (use[target] === USE.operand || use[target] === USE.table) return undefined;
        if (rom.isBlank(target) && isRelative) return undefined;
        side.bits += this.#bitsOfTarget(op, target);
        if ((withCalls || op.flow !== "call") && !rom.isBlank(target)) (isRelative ? side : far).pending.push(target);
      }
      const isInline = op.flow === "call" && target !== undefined && popsReturn(rom, target);
      const exits = isInline ? resolveInline(rom, this.#selector, op) : [];
      if (exits.length > 0) side.bits += BITS.inlineData;
      else if (goesOn(op)) side.pending.push(endOf(op));
      for (const { address } of exits) side.pending.push(rom.seenFrom(op, address) ?? at);
      lowest = Math.min(lowest, near.bits);
    }
    return { ops, lowest, evidence: near.bits + Math.min(far.bits, MOST_BITS_FROM_AFAR) };
  }

  #bitsOfTarget(op: Op, target: number): number {
    const { rom, use, references } = this.#map;
    if (rom.isBlank(target)) return BITS.outside;
    if (use[target] !== USE.opcode) return 0;
    const isRoutine = references.get(target)?.some(({ kind }) => kind === "call");
    return isRoutine && op.operands[0] === "addr16" ? BITS.knownRoutine : BITS.knownInstruction;
  }
}
