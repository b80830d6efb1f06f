import { Listeners, type Unsubscribe } from "./listeners.js";

/** A data sheet rule that the firmware broke. */
export interface Finding {
  /** A stable name in kebab case, such as `unmapped-sfr`. */
  readonly rule: string;
  /** The address of the instruction. */
  readonly pc: number;
  /** The ROM bank that the instruction is in, if that is not the first. */
  readonly bank?: number;
  /** Machine cycles since power-on. */
  readonly cycle: number;
  /** What happened, the rule, and the data sheet's section. */
  readonly message: string;
}

/** Runaway firmware breaks rules everywhere; past this many, more findings tell nothing new. */
const MOST_FINDINGS = 1000;

/** A place has its bank in the bits above its address, so that blocks keep and compare one number. */
const BANK_SHIFT = 16;
/** The place of what is not the firmware's doing. */
const NOWHERE = -1;

function withBank(finding: Finding): Finding {
  const bank = finding.pc >> BANK_SHIFT;
  return bank === 0 ? finding : { ...finding, pc: finding.pc - (bank << BANK_SHIFT), bank };
}

/** The findings of a circuit, one for each rule and place. */
export class Findings {
  /** Where the firmware is, with bank n at n × 10000H. A processor replaces this with its own. */
  locate: () => { pc: number; cycle: number } = () => ({ pc: 0, cycle: 0 });
  readonly #found: Finding[];
  readonly #listeners = new Listeners<Finding>();
  #excused: string[] = [];
  readonly #waiting = new Listeners();

  /** @param found - Where findings are stored, so that the owner can save them. */
  constructor(found: Finding[] = []) {
    this.#found = found;
  }

  get all(): readonly Finding[] {
    return this.#found.map(withBank);
  }

  /** The place is where the firmware is now, unless the fault was only proved later. */
  report(rule: string, message: string, { pc, cycle } = this.locate()): void {
    if (pc === NOWHERE) return void this.#excused.push(message);
    if (this.#found.length === MOST_FINDINGS) return;
    if (this.#found.some((earlier) => earlier.pc === pc && earlier.rule === rule)) return;
    const finding = { rule, pc, cycle, message };
    this.#found.push(finding);
    this.#listeners.call(withBank(finding));
  }

  /** Does something from outside, for which the firmware is not blamed. It gives the messages of the rules that broke. */
  excuse(work: () => void): string[] {
    const { locate } = this;
    this.locate = () => ({ ...locate(), pc: NOWHERE });
    const messages: string[] = (this.#excused = []);
    try {
      work();
    } finally {
      this.locate = locate;
      this.#excused = [];
    }
    return messages;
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
