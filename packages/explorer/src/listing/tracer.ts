/** Follows the flow of control from a place, and marks what it reaches: recursive descent, with computed jumps. */
import { BankChooser } from "./banks.js";
import { USE, type CodeMap } from "./code-map.js";
import { popsReturn, pushedReturn, resolveInline, resolveJump, runPath } from "./computed-jumps.js";
import type { Destination, Resolution } from "./computed-jumps.js";
import { Evaluator, type BankSelector } from "./evaluator.js";
import type { Prober } from "./probe.js";
import { addressOf, BANK_SIZE, endOf, goesOn, offsetOf, type Op } from "./rom.js";

/** How far back from a computed jump its inputs are looked for: in instructions, in meetings of ways, and in ways. */
const LOOK_BACK = { instructions: 32, joins: 3, paths: 2000 };
/** With less evidence than this, an entry of a table of unknown length is taken to be past its end. */
const LEAST_ENTRY_EVIDENCE = -12;

export class Tracer {
  readonly #map: CodeMap;
  readonly #prober: Prober;
  readonly #selector: BankSelector;
  readonly #banks: BankChooser;
  /** The last instructions of each computed jump. */
  readonly #computed: Op[][] = [];
  /** Jumps and calls from the common area into a bank. */
  readonly #far: Op[] = [];
  /** Whether each path that has been evaluated gave an answer. */
  readonly #tried = new Map<string, boolean>();
  /** The places of the jumps that leave a routine which takes data from after its call. */
  readonly #inlineExits = new Set<number>();
  #found = 0;

  constructor(map: CodeMap, prober: Prober, selector: BankSelector) {
    this.#map = map;
    this.#prober = prober;
    this.#selector = selector;
    this.#banks = new BankChooser(map, prober);
  }

  /** Marks what plain jumps and calls reach from some places, which are themselves marked first. */
  follow(starts: readonly number[]): void {
    const map = this.#map;
    const ops: Op[] = [];
    const reach = (offset: number): void => {
      const op = map.rom.decode(offset);
      if (!op || !map.hasRoomFor(op) || map.rom.isBlank(offset)) return;
      map.addOp(op);
      ops.push(op);
    };
    starts.forEach(reach);
    // A call may never return, so what follows one gives way to everything else.
    const returns: number[] = [];
    while (ops.length > 0 || returns.length > 0) {
      const op = ops.pop();
      if (op) this.#leave(op, reach, returns);
      else reach(returns.pop() ?? 0);
    }
  }

  /** Follows computed jumps and changes of bank, until they lead to nothing new. */
  settle(): void {
    for (let before = -1; before !== this.#found;) {
      before = this.#found;
      for (const op of this.#far.splice(0)) this.#enterBank(op);
      for (const tail of this.#computed) {
        const { offset } = tail[tail.length - 1];
        if (this.#inlineExits.has(offset) || this.#resolve(tail, LOOK_BACK.joins, { paths: LOOK_BACK.paths })) {
          this.#map.unresolved.delete(offset);
        }
      }
    }
  }

  #leave(op: Op, reach: (offset: number) => void, returns: number[]): void {
    const map = this.#map;
    this.#found++;
    const tail = op.flow === "indirect" ? [op] : op.mnemonic === "PUSH" && pushedReturn(map.rom, op);
    if (tail) {
      this.#computed.push(tail);
      map.unresolved.add(tail[tail.length - 1].offset);
    }
    const target = op.target === undefined ? undefined : map.rom.seenFrom(op, op.target);
    if (target !== undefined) {
      map.operands.set(op.offset, target);
      map.refer(target, op.flow === "call" ? "call" : "jump", op.offset);
      reach(target);
    } else if (op.target !== undefined) this.#far.push(op);

    const inline = op.flow === "call" && target !== undefined && popsReturn(map.rom, target);
    const exits = inline ? resolveInline(map.rom, this.#selector, op) : [];
    if (exits.length > 0) {
      for (const read of exits[0].reads) map.addData(read, USE.table);
      for (const exit of exits) {
        this.#inlineExits.add(exit.by);
        this.#lead(op, exit, "jump").forEach(reach);
      }
    } else if (goesOn(op) && addressOf(endOf(op) - 1) < 0xffff) {
      map.refer(endOf(op), op.flow === "call" ? "return" : "next", op.offset);
      if (op.flow === "call") returns.push(endOf(op));
      else reach(endOf(op));
    }
  }

  #enterBank(op: Op): void {
    const path = this.#map.extendBack([op], LOOK_BACK.instructions);
    const evaluator = new Evaluator(this.#map.rom, this.#selector, path[0]);
    const address = runPath(evaluator, path) && op.target;
    const places = this.#placesOf(op, { address: address ?? 0, bank: evaluator.bank, outputs: "", reads: [] });
    if (places.length > 0) this.#map.operands.set(op.offset, places[0]);
    for (const place of places) this.#map.refer(place, op.flow === "call" ? "call" : "jump", op.offset);
    this.follow(places);
  }

  /** Evaluates a path, and if it does not say enough, each longer path that leads to it. */
  #resolve(tail: readonly Op[], joins: number, budget: { paths: number }): boolean {
    if (budget.paths-- <= 0) return false;
    const path = this.#map.extendBack(tail, LOOK_BACK.instructions);
    const key = path.map(({ offset }) => offset).join();
    if (!this.#tried.has(key)) {
      const resolution = resolveJump(this.#map.rom, this.#selector, path);
      this.#tried.set(key, resolution !== undefined);
      if (resolution) this.#take(path, resolution);
    }
    if (this.#tried.get(key)) return true;
    const ways = joins > 0 ? this.#map.before(path[0].offset) : [];
    return ways.filter((op) => this.#resolve([op, ...path], joins - 1, budget)).length > 0;
  }

  /** Follows the entries of a table in turn, so that the code of the first shows where one of unknown length ends. */
  #take(path: readonly Op[], { destinations, bounded }: Resolution): void {
    const map = this.#map;
    const from = this.#originOf(path);
    const isFixed = bounded && destinations.length === 1;
    const kind = isFixed || from.flow === "call" ? "call" : "jump";
    let first: Op | undefined;
    const table = destinations.at(0)?.reads ?? [];
    if (table.length > 0) map.refer(Math.min(...table), "read", from.offset);
    for (const { mnemonic, offset } of table.length > 0 ? path : []) if (mnemonic === "MOVC") map.steering.add(offset);
    for (const destination of destinations) {
      const place = this.#placesOf(from, destination).at(0) ?? -1;
      const op = map.rom.decode(place);
      first ??= op;
      const probe = destination.reads.some((read) => map.isCode(read)) ? undefined : this.#prober.probe(place);
      const continues =
        destination.reads.length > 0
          ? place > 0 && probe && probe.evidence > LEAST_ENTRY_EVIDENCE
          : op === first || (op?.flow === "jump" && first?.flow === "jump") || op?.flow === "return";
      if (!bounded && !(probe && continues)) break;
      if (!probe && !isFixed) continue;
      for (const read of destination.reads) map.addData(read, USE.table);
      this.follow(this.#lead(from, destination, kind));
    }
  }

  /** The instruction that a reader would say makes a computed jump: itself, or the one that enters a shared helper. */
  #originOf(path: readonly Op[]): Op {
    const entersHelper = (op: Op, index: number): boolean =>
      op.flow === "call" ||
      (op.flow === "jump" &&
        (path[index - 1]?.operands[0] === "DPTR" || this.#map.before(path[index + 1].offset).length > 2));
    const last = path[path.length - 1];
    const loadsBase = path.map(({ mnemonic, operands }) => mnemonic === "MOV" && operands[0] === "DPTR");
    const start = last.flow === "indirect" ? Math.max(0, loadsBase.lastIndexOf(true)) : 0;
    return path.filter((op, index) => index >= start && entersHelper(op, index)).at(-1) ?? last;
  }

  #placesOf(from: Op, { address, bank, outputs }: Destination): number[] {
    if (address < BANK_SIZE || bank !== undefined) return [offsetOf(address, bank ?? 0)];
    return this.#banks.placesOf(address, outputs, from);
  }

  #lead(from: Op, destination: Destination, kind: "jump" | "call"): number[] {
    const map = this.#map;
    const places = this.#placesOf(from, destination);
    for (const place of places) {
      map.refer(place, kind, from.offset);
      map.leads.set(from.offset, (map.leads.get(from.offset) ?? new Set<number>()).add(place));
      if (destination.word !== undefined) map.words.set(destination.word, place);
    }
    return places;
  }
}
