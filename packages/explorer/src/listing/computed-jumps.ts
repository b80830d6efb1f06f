/**
 * Where `JMP @A+DPTR` and push-and-RET lead. No compiler's idiom is matched: the instructions before the jump are
 * evaluated for every value of the one input that steers it, and the firmware's own range check rules values out.
 */
import { Evaluator, type BankSelector, type Value } from "./evaluator.js";
import { addressOf, endOf, type Op, type Rom } from "./rom.js";

/** One way that a computed jump can go. */
export interface Destination {
  readonly address: number;
  readonly bank: number | undefined;
  /** What was written to peripherals on the way, which tells banks apart where their register is not known. */
  readonly outputs: string;
  /** The bytes of the tables that chose it. */
  readonly reads: readonly number[];
  /** The place of its address, if a table has that as a word with the high byte first. */
  readonly word?: number;
}

/** A way out of a routine that takes data from after its call. */
export interface Exit extends Destination {
  /** The place of the jump that leaves it. */
  readonly by: number;
}

export interface Resolution {
  /** In the order of their table. */
  readonly destinations: readonly Destination[];
  /** Whether the code says how many there are. If not, the list runs past the table's end. */
  readonly bounded: boolean;
}

const LONGEST_HELPER = 24;
/** A check that lets more values through than this tests a sign or a carry, not the table's length. */
const LONGEST_CHECKED_TABLE = 120;
/** A routine is given up when it has read this many bytes, or has run this long without reading a new one. */
const PATIENCE = { bytes: 1024, steps: 300 };

const depthChange = ({ mnemonic }: Op): number => Number(mnemonic === "PUSH") - Number(mnemonic === "POP");

/** The instructions from a PUSH to a RET that takes what it pushed as the low byte of an address. */
export function pushedReturn(rom: Rom, push: Op): Op[] | undefined {
  const path: Op[] = [];
  let depth = 0;
  for (const op of rom.straightFrom(push.offset, LONGEST_HELPER)) {
    path.push(op);
    depth += depthChange(op);
    if (depth <= 0 || op.flow === "call" || op.values[0] === 0x81) return undefined;
    if (op.flow === "return") return depth === 2 ? path : undefined;
  }
  return undefined;
}

/** Whether a routine starts by popping its own return address, as one does whose arguments follow the call. */
export function popsReturn(rom: Rom, routine: number): boolean {
  let depth = 0;
  for (const op of rom.straightFrom(routine, LONGEST_HELPER)) if ((depth += depthChange(op)) === -2) return true;
  return false;
}

function destinationOf(evaluator: Evaluator, { n: address }: Value, reads: readonly Value[]): Destination {
  const [high, low] = evaluator.jumpedBy;
  const isWord = high.origin !== undefined && low.origin === high.origin + 1 && address === ((high.n << 8) | low.n);
  const { bank, outputs } = evaluator;
  return {
    address,
    bank,
    outputs: outputs.join(),
    reads: reads.map(({ n }) => n),
    ...(isWord && { word: high.origin }),
  };
}

/** Runs a path to its end. Gives nothing if a branch whose inputs `decides` picks would leave it. */
export function runPath(
  evaluator: Evaluator,
  path: readonly Op[],
  decides?: (inputs: number) => boolean,
): Value | undefined {
  let next: Value | undefined;
  for (const op of path) {
    if (next && next.n !== addressOf(op.offset) && decides?.(next.inputs)) return undefined;
    next = evaluator.step(op);
  }
  return next;
}

const slotOf = ({ reads, address }: Destination): number => (reads.length > 0 ? Math.max(...reads.slice(-2)) : address);

/** With no range check, a table is what rising indexes reach from its lowest entry until they wrap round. */
function untilWrap(byIndex: readonly Destination[]): Destination[] {
  const slots = byIndex.map(slotOf);
  const start = slots.indexOf(Math.min(...slots));
  const end = slots.findIndex((slot, index) => index > start && slot < slots[index - 1]);
  return byIndex.slice(start, end < 0 ? undefined : end);
}

function tableOf(rom: Rom, selector: BankSelector, path: readonly Op[], input: number, signed: boolean): Resolution {
  const passing = (others: number, decides: (inputs: number) => boolean): Destination[] =>
    Array.from(
      { length: 0x100 },
      (_, n) => new Evaluator(rom, selector, path[0], { n, inputs: input, others }),
    ).flatMap((evaluator) => {
      const target = runPath(evaluator, path, decides);
      const reads = evaluator.reads.filter(({ inputs }) => inputs & input);
      return target ? destinationOf(evaluator, target, reads) : [];
    });
  const involves = (inputs: number): boolean => (inputs & input) !== 0;
  // A check may compare the index with a variable, or take in its high byte, which is FFH for the negative cases.
  const checked = passing(0, involves);
  const passed = checked.length > 1 ? checked : passing(0, (inputs) => inputs === input);
  const bounded = passed.length <= LONGEST_CHECKED_TABLE;
  const negative = signed && bounded ? passing(0xff, involves) : [];
  if (negative.length <= LONGEST_CHECKED_TABLE) passed.push(...negative);
  const slots = new Map((bounded ? passed : untilWrap(passed)).map((it) => [slotOf(it), it]));
  return { destinations: [...slots.values()].sort((a, b) => slotOf(a) - slotOf(b)), bounded };
}

/** Where the jump at the end of a path leads, unless that depends on more than the path shows. */
export function resolveJump(rom: Rom, selector: BankSelector, path: readonly Op[]): Resolution | undefined {
  const evaluator = new Evaluator(rom, selector, path[0]);
  const target = runPath(evaluator, path);
  if (!target) return undefined;
  if (target.inputs === 0) return { destinations: [destinationOf(evaluator, target, [])], bounded: true };
  const first = target.inputs & -target.inputs;
  const second = target.inputs - first;
  const table = evaluator.reads.find(({ inputs }) => inputs & target.inputs);
  if (second & (second - 1) || (!table && path.at(-1)?.flow === "return")) return undefined;
  // Two inputs are the halves of an index if they are added to something, and otherwise those of a pointer.
  if (second && (table ?? target).n <= 0xff) return undefined;
  const span = ({ destinations: all }: Resolution): number =>
    all.length > 1 ? slotOf(all[1]) - slotOf(all[0]) : Infinity;
  const tables = [first, second].filter(Boolean).map((input) => tableOf(rom, selector, path, input, !second));
  return tables.length > 1 && span(tables[1]) < span(tables[0]) ? tables[1] : tables[0];
}

/** One way through a helper: its state, where it is, and the depth of the stack within each call that it has made. */
type Thread = [Evaluator, Op | undefined, number[]];

function exitsOf(rom: Rom, selector: BankSelector, call: Op, entersCalls: boolean): Exit[] {
  const start = new Evaluator(rom, selector, call);
  const threads: Thread[] = [[start, rom.decode(start.place(start.step(call).n)), []]];
  const forks = new Set<string>();
  const exits: Exit[] = [];
  const read = new Set<number>();
  let idleSteps = 0;
  for (const [evaluator, first, frames] of threads) {
    for (let op = first; op;) {
      if (++idleSteps > PATIENCE.steps || read.size > PATIENCE.bytes) return [];
      if (op.flow === "call" && !entersCalls) {
        op = rom.decode(endOf(op));
        continue;
      }
      const returns = op.flow === "return" && frames.at(-1) === evaluator.stack.length && frames.pop();
      const next = evaluator.step(op);
      const last = op.mnemonic === "MOVC" ? evaluator.reads.at(-1) : undefined;
      if (last?.inputs === 0 && !read.has(last.n)) {
        read.add(last.n);
        idleSteps = 0;
      }
      if (op.flow === "call") frames.push(evaluator.stack.length);
      if (op.flow === "branch" && next.inputs) {
        const fork = [op.offset, evaluator.dptr.n, ...evaluator.stack.map(({ n }) => n)].join();
        for (const taken of forks.has(fork) ? [] : [false, true]) {
          const way = taken ? evaluator.place(op.target ?? 0) : endOf(op);
          threads.push([evaluator.fork(op, taken), rom.decode(way), [...frames]]);
        }
        forks.add(fork);
        break;
      }
      if (next.inputs) break;
      if (op.flow === "indirect" || (op.flow === "return" && !returns)) {
        if (frames.length === 0) exits.push({ ...destinationOf(evaluator, next, []), by: op.offset });
        break;
      }
      op = rom.decode(evaluator.place(next.n));
    }
  }
  const reads: number[] = [];
  while (read.has(endOf(call) + reads.length)) reads.push(endOf(call) + reads.length);
  return reads.length > 0 ? exits.map((exit) => ({ ...exit, reads })).sort((a, b) => a.address - b.address) : [];
}

/** A call is met again by each trial of the code around it. */
const EXITS = new WeakMap<Op, Exit[]>();

/**
 * Where a call goes on whose routine reads the bytes after it: a string, a constant, or a table of cases as for Keil's
 * `?C?CCASE`. The routine is evaluated both ways at each branch that depends on an input.
 */
export function resolveInline(rom: Rom, selector: BankSelector, call: Op): Exit[] {
  const known = EXITS.get(call);
  if (known) return known;
  const entering = exitsOf(rom, selector, call, true);
  const exits = entering.length > 0 ? entering : exitsOf(rom, selector, call, false);
  EXITS.set(call, exits);
  return exits;
}
