import { Listeners, type Unsubscribe } from "./listeners.js";

/** A data sheet rule that the firmware broke. */
export interface Finding {
  /** A stable name in kebab case, such as `unmapped-sfr`. */
  readonly rule: string;
  /** The address of the instruction. */
  readonly pc: number;
  /** Machine cycles since power-on. */
  readonly cycle: number;
  /** What happened, the rule, and the data sheet's section. */
  readonly message: string;
}

/** Runaway firmware breaks rules everywhere; past this many, more findings tell nothing new. */
const MOST_FINDINGS = 1000;

/** The findings of a circuit, one for each rule and place. */
export class Findings {
  /** Where the firmware is. A processor replaces this with its own. */
  locate: () => { pc: number; cycle: number } = () => ({ pc: 0, cycle: 0 });
  readonly #found: Finding[];
  readonly #listeners = new Listeners<Finding>();
  readonly #waiting = new Listeners();

  /** @param found - Where findings are stored, so that the owner can save them. */
  constructor(found: Finding[] = []) {
    this.#found = found;
  }

  get all(): readonly Finding[] {
    return this.#found;
  }

  /** The place is where the firmware is now, unless the fault was only proved later. */
  report(rule: string, message: string, { pc, cycle } = this.locate()): void {
    if (this.#found.length === MOST_FINDINGS) return;
    if (this.#found.some((earlier) => earlier.pc === pc && earlier.rule === rule)) return;
    const finding = { rule, pc, cycle, message };
    this.#found.push(finding);
    this.#listeners.call(finding);
  }

  /** Says that the firmware has finished, so a check that is waiting to see what it does next must decide now. */
  conclude(): void {
    this.#waiting.call();
  }

  onConclude(decide: () => void): void {
    this.#waiting.add(decide);
  }

  watch(listener: (finding: Finding) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }
}
