/**
 * Whether bytes that nothing is known to reach could be code, and how much they look like it. The measure is a
 * log-likelihood ratio: opcodes as often as the image's own proven code has them, against the bytes of typical data.
 */
import { USE, type CodeMap } from "./code-map.js";
import { popsReturn } from "./computed-jumps.js";
import { endOf, goesOn, type Op } from "./rom.js";

/** What a trial of the flow from a place met. */
export interface Probe {
  /** The instructions that are not yet known, less those of the routines that they call. */
  readonly ops: readonly Op[];
  /** In bits: each doubles the odds that this is code. */
  readonly evidence: number;
}

const MOST_INSTRUCTIONS = 400;
const HOPELESS = -60;
/** Data seldom holds the address of a routine after the opcode of a call. */
const BITS = { knownRoutine: 8, knownInstruction: 1, outside: -10, readAsData: -24 };

/** Tables are mostly zeros, small numbers and text. */
function shareOfData(byte: number): number {
  if (byte === 0 || byte === 0xff) return byte === 0 ? 0.15 : 0.04;
  return byte < 0x10 ? 0.012 : byte < 0x7f ? 0.004 : 0.0015;
}

export class Prober {
  readonly #map: CodeMap;
  #bitsOfOpcode: number[] = [];

  constructor(map: CodeMap) {
    this.#map = map;
    this.learn();
  }

  /** Counts the opcodes of the code that has been found so far. */
  learn(): void {
    const counts = new Array<number>(0x100).fill(0.5);
    for (const { opcode } of this.#map.ops()) counts[opcode]++;
    const total = counts.reduce((sum, count) => sum + count);
    this.#bitsOfOpcode = counts.map((count, opcode) => Math.log2(count / total / shareOfData(opcode)));
  }

  /** Gives nothing if the flow meets a reserved opcode, blank memory, a table, or the middle of an instruction. */
  probe(start: number): Probe | undefined {
    const map = this.#map;
    const { rom, use } = map;
    const ops: Op[] = [];
    const taken = new Map<number, number>();
    const pending = [start];
    let evidence = 0;
    for (let at = pending.pop(); at !== undefined && ops.length < MOST_INSTRUCTIONS; at = pending.pop()) {
      if (use[at] === USE.opcode || taken.get(at) === at) continue;
      const op = rom.decode(at);
      if (!op || rom.isBlank(at) || !map.hasRoomFor(op)) return undefined;
      for (let byte = at; byte < endOf(op); byte++) {
        if (taken.has(byte)) return undefined;
        taken.set(byte, at);
        if (use[byte] === USE.data) evidence += BITS.readAsData;
      }
      ops.push(op);
      evidence += this.#bitsOfOpcode[op.opcode];
      const target = op.target === undefined ? undefined : rom.seenFrom(op, op.target);
      if (target !== undefined) {
        if (use[target] === USE.operand || use[target] === USE.table) return undefined;
        if (rom.isBlank(target) && op.operands.includes("rel")) return undefined;
        evidence += this.#bitsOfTarget(op, target);
        if (op.flow !== "call" && !rom.isBlank(target)) pending.push(target);
      }
      if (evidence < HOPELESS) break;
      const dataFollows = op.flow === "call" && target !== undefined && popsReturn(rom, target);
      if (goesOn(op) && !dataFollows) pending.push(endOf(op));
    }
    return { ops, evidence };
  }

  #bitsOfTarget(op: Op, target: number): number {
    const { rom, use, references } = this.#map;
    if (rom.isBlank(target)) return BITS.outside;
    if (use[target] !== USE.opcode) return 0;
    const isRoutine = references.get(target)?.some(({ kind }) => kind === "call");
    return isRoutine && op.operands[0] === "addr16" ? BITS.knownRoutine : BITS.knownInstruction;
  }
}
