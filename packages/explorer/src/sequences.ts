/**
 * Tries sequences of keys that keep reaching new code or new state. Firmware checks a service code in one of two ways:
 * with a counter that the right key moves on and a wrong one puts back, or by comparing the last few keys one by one.
 */
import type { Snapshot } from "@tv/sim";
import type { Bench, Outcome } from "./bench.js";
import { commonest, effectsOf, type Effect } from "./effects.js";
import type { Keyboard } from "./keys.js";
import type { Booted, Lab } from "./lab.js";

/** From a key's release to the next key, and to a look at what the last one did. */
const SECONDS = { between: 0.15, after: 0.9 };
/** After this many presses, only codes that are under way are followed. */
const MOST_PRESSES = 3000;
/** A sequence that is no code is told if it brings in this many new instructions. */
const LEAST_NEW_CODE = 40;
/** A comparison that succeeds for the first time brings in at most this many. */
const MOST_COMPARING = 6;
const LEAST_CODE_KEYS = 3;
/** A counter is an index or a pointer, or a mask that gains a bit. */
const isStep = (from: number, to: number): boolean => Math.abs(to - from) <= 4 || to >> 1 === from;

/** Keys that do something together that the last does not do alone. */
export interface FoundSequence {
  readonly commands: readonly number[];
  /** The firmware checks them one by one, as it does a service code. */
  readonly isCode: boolean;
  readonly effects: readonly Effect[];
}

interface Node {
  readonly commands: readonly number[];
  /** The set before each of its keys. */
  readonly states: readonly Snapshot[];
  readonly ram: Uint8Array;
  readonly fresh: number;
  /** Its last key took some variable to a value that it never had. */
  isNovel: boolean;
  /** The variables that may count a code, each with the value that a wrong key puts back. */
  counters: ReadonlyMap<number, number>;
  /** How many of its keys have passed a check. */
  passed: number;
}

const rank = ({ passed, counters, commands, fresh }: Node): number =>
  (passed + Number(counters.size > 0)) * 1e9 -
  commands.length * 200 +
  Math.min(fresh, 400) +
  (fresh > 0 && fresh <= MOST_COMPARING ? 300 : 0);

export class SequenceSearch {
  readonly found: FoundSequence[] = [];
  readonly #lab: Lab;
  readonly #bench: Bench;
  readonly #root: Snapshot;
  readonly #keyboard: Keyboard;
  readonly #depth: number;
  readonly #atStart: ReadonlySet<number>;
  /** For each byte of RAM, the values that it has had. */
  readonly #seen: Set<number>[] = [];
  readonly #open: Node[] = [];
  #alphabet: number[] = [];
  #presses = 0;

  constructor(lab: Lab, { bench, state, code }: Booted, keyboard: Keyboard, depth: number) {
    this.#lab = lab;
    this.#bench = bench;
    this.#root = state;
    this.#keyboard = keyboard;
    this.#depth = depth;
    this.#atStart = code;
  }

  /** @param keys - The commands that the firmware is known to notice. Within a code, every command is tried. */
  async run(keys: readonly number[]): Promise<void> {
    const { ram } = await this.#lab.trial(this.#bench, this.#root, [], [0]);
    const root: Node = { commands: [], states: [], ram, fresh: 0, isNovel: false, counters: new Map(), passed: 0 };
    // What each key reaches by itself is new here; what it reaches in a mode is known already.
    const known = [...this.#bench.code];
    this.#bench.forgetCode(this.#atStart);
    await this.#extend(root, this.#keyboard.commands);
    for (const place of known) this.#bench.code.add(place);
    this.#alphabet = [...new Set([...keys, ...this.#open.map(({ commands }) => commands[0])])];
    for (;;) {
      const node = this.#open.sort((a, b) => rank(a) - rank(b)).pop();
      const isUnderWay = node !== undefined && (node.passed > 0 || node.counters.size > 0);
      if (!node || this.#presses > MOST_PRESSES * (isUnderWay ? 2 : 1)) return;
      this.#lab.doing = `trying sequences after ${node.commands.join(", ")}`;
      const isFew = this.#alphabet.length ** 2 < this.#keyboard.count;
      if (node.commands.length < this.#depth) {
        const children = await this.#extend(node, isFew ? this.#keyboard.commands : this.#alphabet);
        const isAtEnd =
          node.counters.size > 0 && node.passed > 0 && !children.some(({ passed, fresh }) => passed > 0 || fresh > 0);
        if (isAtEnd && !isFew) await this.#extend(node, this.#keyboard.commands);
      }
      if (node.fresh > 0 && node.counters.size === 0 && (node.passed > 0 || isFew || node.fresh <= MOST_COMPARING)) {
        await this.#vary(node, isFew ? this.#keyboard.commands : this.#alphabet);
      }
    }
  }

  #press(from: Snapshot, command: number | undefined, seconds = SECONDS.between): Promise<Outcome> {
    this.#presses++;
    const stimulus = command === undefined ? [] : this.#keyboard.press(command);
    return this.#lab.trial(this.#bench, from, stimulus, [this.#keyboard.seconds + seconds]);
  }

  async #stateAfter({ commands, states }: Node): Promise<Snapshot> {
    if (commands.length === 0) return this.#root;
    await this.#press(states[states.length - 1], commands.at(-1));
    return this.#bench.tv.save();
  }

  /** Adds each of some keys to the end of a sequence. */
  async #extend(node: Node, commands: readonly number[]): Promise<Node[]> {
    const from = await this.#stateAfter(node);
    const children: Node[] = [];
    for (const command of commands) {
      const { ram, fresh } = await this.#press(from, command);
      const keys = { commands: [...node.commands, command], states: [...node.states, from] };
      children.push({ ...keys, ram, fresh, isNovel: false, counters: new Map(), passed: 0 });
    }
    this.#markNewState(node, children);
    for (const child of children) if (child.counters.size > 0 && child.passed === 0) await this.#checkPutBack(child);
    this.#open.push(...children.filter(({ fresh, isNovel, counters }) => fresh > 0 || isNovel || counters.size > 0));

    const endsCode = node.counters.size > 0 && node.passed > 0 && !children.some(({ passed }) => passed > 0);
    const [most] = [...children].sort((a, b) => b.fresh - a.fresh);
    if (node.commands.length > 0 && most.fresh >= (endsCode ? 1 : LEAST_NEW_CODE)) await this.#tell(most, endsCode);
    return children;
  }

  /** Finds the variables that took a value which they never had, by a small step. One that a single key moved may be a counter. */
  #markNewState(node: Node, children: readonly Node[]): void {
    node.ram.forEach((before, at) => {
      if (children.every(({ ram }) => ram[at] === before)) return;
      const values = children.map(({ ram }) => ram[at]);
      const seen = (this.#seen[at] ??= new Set([before]));
      const isVariable = commonest(values)[1] > values.length / 3 && new Set(values).size <= 4;
      children.forEach((child, index) => {
        const value = values[index];
        if (!isVariable || seen.has(value) || !isStep(before, value) || values.indexOf(value) < index) return;
        const counted = node.counters.get(at);
        child.isNovel ||= value === before + 1;
        if (values.lastIndexOf(value) > index || (counted !== undefined && !values.includes(counted))) return;
        if (counted !== undefined && child.passed === 0)
          Object.assign(child, { passed: node.passed + 1, counters: new Map() });
        if (counted !== undefined || child.passed === 0)
          child.counters = new Map([...child.counters, [at, counted ?? before]]);
      });
      for (const value of values) seen.add(value);
    });
  }

  /** Keeps only the counters that the keys beside the right one put back, though waiting does not. */
  async #checkPutBack(node: Node): Promise<void> {
    const from = await this.#stateAfter(node);
    const last = node.commands[node.commands.length - 1];
    const idle = await this.#press(from, undefined);
    const wrong: Outcome[] = [];
    for (const flip of [1, 2, 3]) wrong.push(await this.#press(from, last ^ flip));
    const isPutBack = ([at, value]: [number, number]): boolean =>
      idle.ram[at] === node.ram[at] && wrong.filter(({ ram }) => ram[at] === value).length >= 2;
    node.counters = new Map([...node.counters].filter(isPutBack));
  }

  /** Tries other keys in each earlier place of a sequence, and before it, until one passes a further comparison. */
  async #vary(node: Node, alphabet: readonly number[]): Promise<void> {
    const { commands, states } = node;
    const changes = commands.slice(0, -1).map((_, place) => ({ place, rest: commands.slice(place + 1) }));
    if (commands.length < this.#depth) changes.push({ place: 0, rest: [...commands] });
    for (const { place, rest } of changes) {
      for (const first of alphabet) {
        const tried = [...commands.slice(0, place), first, ...rest];
        const before = states.slice(0, place + 1);
        let outcome = await this.#press(before[place], first);
        for (const command of rest)
          outcome = await this.#press(before[before.push(this.#bench.tv.save()) - 1], command);
        const { ram, fresh } = outcome;
        if (fresh === 0 || (fresh > MOST_COMPARING && node.passed === 0)) continue;
        const next: Node = {
          commands: tried,
          states: before,
          ram,
          fresh,
          isNovel: false,
          counters: new Map(),
          passed: node.passed + 1,
        };
        // Any mode makes a second key do something else; a code has passed a comparison before.
        if (node.passed === 0 || tried.length < LEAST_CODE_KEYS || !(await this.#tell(next, true, node)))
          this.#open.push(next);
        return;
      }
    }
  }

  /**
   * Its effects are those of its last key. Returns whether it has any of its own.
   * @param like - A sequence that does what is usual; by default, the last key alone.
   */
  async #tell({ commands, states }: Node, isCode: boolean, like?: Node): Promise<boolean> {
    const [from, last] = [states[states.length - 1], commands.at(-1)];
    const usualFrom = like?.states.at(-1) ?? this.#root;
    const effectsFrom = async (state: Snapshot): Promise<Effect[]> => {
      const without = await this.#press(state, undefined, SECONDS.after);
      return effectsOf(this.#bench, await this.#press(state, last, SECONDS.after), without);
    };
    const usual = new Set((await effectsFrom(usualFrom)).map(({ text }) => text));
    const effects = await effectsFrom(from);
    const isOwn = effects.some(({ text }) => !usual.has(text));
    if (isOwn) this.found.push({ commands, isCode, effects });
    return isOwn;
  }
}
