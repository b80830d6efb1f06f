/**
 * Tries sequences of keys that keep reaching new code or new state. A service code has a mark of its own: a variable
 * that one key takes to a value that it never had, and that most other keys put back.
 */
import type { Snapshot } from "@tv/sim";
import type { Bench, Outcome } from "./bench.js";
import { commonest, effectsOf, type Effect } from "./effects.js";
import type { Keyboard } from "./keys.js";
import type { Booted, Lab } from "./lab.js";

/** From one key to the next, and from the last to a look at what they did. */
const SECONDS = { between: 0.25, after: 1 };
/** How many sequences are extended by every key, beside those that follow a code. */
const MOST_EXTENDED = 48;
/** A sequence that is no code is told if it brings in this many new instructions. */
const LEAST_NEW_CODE = 40;

/** Keys that do something together that none does alone. */
export interface FoundSequence {
  readonly commands: readonly number[];
  /** The firmware counts its keys, as it does a service code's. */
  readonly isCode: boolean;
  readonly effects: readonly Effect[];
}

interface Node {
  readonly commands: readonly number[];
  /** Where it starts from: the set before its last key. */
  readonly from: Snapshot;
  readonly ram: Uint8Array;
  readonly fresh: number;
  /** The bytes of RAM that only its last key took to a new value. */
  readonly marks: readonly number[];
  /** How many of its last keys have moved one such byte on. */
  readonly streak: number;
}

export class SequenceSearch {
  readonly found: FoundSequence[] = [];
  readonly #lab: Lab;
  readonly #bench: Bench;
  readonly #root: Snapshot;
  readonly #keyboard: Keyboard;
  /** For each byte of RAM, the values that it has had. */
  readonly #seen: Set<number>[] = [];
  readonly #open: Node[] = [];

  constructor(lab: Lab, { bench, state }: Booted, keyboard: Keyboard) {
    this.#lab = lab;
    this.#bench = bench;
    this.#root = state;
    this.#keyboard = keyboard;
  }

  /** @param keys - The commands that the firmware is known to notice. Within a code, every command is tried. */
  async run(keys: readonly number[], depth: number): Promise<void> {
    await this.#extend(undefined, this.#keyboard.commands);
    const alphabet = [...new Set([...keys, ...this.#open.map(({ commands }) => commands[0])])];
    // Codes are followed first; then the first keys; then whatever reached most new code.
    const rank = ({ streak, commands, fresh, marks }: Node): number =>
      streak * 1e9 + (commands.length === 1 ? 1e6 + Number(marks.length > 0) * 1e5 : 0) + fresh;
    for (let extended = 0; extended < MOST_EXTENDED + alphabet.length; extended++) {
      const node = this.#open.sort((a, b) => rank(a) - rank(b)).pop();
      if (!node || (extended >= MOST_EXTENDED && rank(node) < 1e6)) return;
      if (node.commands.length >= depth) continue;
      const isSmall = alphabet.length ** 2 < this.#keyboard.count;
      await this.#extend(node, node.streak > 0 || isSmall ? this.#keyboard.commands : alphabet);
    }
  }

  #press(from: Snapshot | undefined, command: number, seconds = SECONDS.between): Promise<Outcome> {
    return this.#lab.trial(this.#bench, from, this.#keyboard.press(command), [this.#keyboard.seconds - 0.1 + seconds]);
  }

  async #extend(node: Node | undefined, commands: readonly number[]): Promise<void> {
    const before = node?.commands ?? [];
    this.#lab.doing = `trying sequences${node ? ` after ${before.join(", ")}` : ""}`;
    if (node) await this.#press(node.from, before[before.length - 1]);
    const from = node ? this.#bench.tv.save() : this.#root;
    const outcomes: Outcome[] = [];
    for (const command of commands) outcomes.push(await this.#press(from, command));

    const marks = this.#marksOf(outcomes);
    const isPutBack = (at: number): boolean => {
      const [value, count] = commonest(outcomes.map(({ ram }) => ram[at]));
      return count > outcomes.length / 2 && value !== node?.ram[at];
    };
    const counters = node?.marks.filter(isPutBack) ?? [];
    const children = outcomes.map(({ ram, fresh }, index): Node => {
      const counted = marks[index].filter((at) => counters.includes(at));
      const streak = counted.length > 0 ? (node?.streak ?? 0) + 1 : 0;
      return {
        commands: [...before, commands[index]],
        from,
        ram,
        fresh,
        marks: streak > 0 ? counted : marks[index],
        streak,
      };
    });
    this.#open.push(
      ...children.filter(({ fresh, marks, streak }) => fresh > 0 || streak > 0 || (!node && marks.length > 0)),
    );
    if (!node) return;
    const isCode = node.streak > 0;
    const ends = children.filter(({ fresh, streak }) => streak === 0 && fresh >= (isCode ? 1 : LEAST_NEW_CODE));
    const [end] = ends.sort((a, b) => b.fresh - a.fresh);
    if (end && !(isCode && children.some(({ streak }) => streak > 0))) await this.#tell(end, isCode);
  }

  /** For each outcome, the bytes that it alone took to a value that they never had. */
  #marksOf(outcomes: readonly Outcome[]): number[][] {
    const marks = outcomes.map((): number[] => []);
    outcomes[0].ram.forEach((_, at) => {
      const seen = (this.#seen[at] ??= new Set());
      const values = outcomes.map(({ ram }) => ram[at]);
      values.forEach((value, index) => {
        if (seen.has(value) || values.indexOf(value) !== values.lastIndexOf(value)) return;
        if (commonest(values)[1] > values.length / 2) marks[index].push(at);
      });
      for (const value of values) seen.add(value);
    });
    return marks;
  }

  /** Its effects are what its last key does that it does not do by itself. */
  async #tell({ commands, from }: Node, isCode: boolean): Promise<void> {
    const last = commands[commands.length - 1];
    const alone = await this.#press(this.#root, last, SECONDS.after);
    const without = await this.#lab.trial(this.#bench, from, [], [this.#keyboard.seconds - 0.1 + SECONDS.after]);
    const outcome = await this.#press(from, last, SECONDS.after);
    const effects = effectsOf(this.#bench, outcome, without);
    const usual = new Set(effectsOf(this.#bench, alone, without).map(({ text }) => text));
    if (effects.some(({ text }) => !usual.has(text))) this.found.push({ commands, isCode, effects });
  }
}
