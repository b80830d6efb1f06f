/** Finds the keys on the set itself, by holding each free pin low and each analogue input at every voltage. */
import type { PanelKey, PinValue } from "@tv/chassis";
import type { Outcome, Stimulus } from "./bench.js";
import { effectsOf, signatureOf, type Effect } from "./effects.js";
import { MOMENTS } from "./keys.js";
import type { Booted, Lab } from "./lab.js";

/** Long enough to be debounced, and too short to repeat. */
const HOLD_SECONDS = 0.11;
const STEP_VOLTS = 0.05;
/** Where an analogue input rests: a ladder is pulled up to the supply. */
export const IDLE_VOLTS: PinValue = "5V";
const STEPS = 5 / STEP_VOLTS;

/** A key on the set that does something. */
export interface FoundPanelKey {
  readonly pin: string;
  /** On a ladder: the voltages that the firmware takes for it. */
  readonly volts?: readonly [least: number, most: number];
  /** In a matrix: the other pin that it joins. */
  readonly joins?: string;
  readonly effects: readonly Effect[];
}

const voltsAt = (step: number): number => Number((step * STEP_VOLTS).toFixed(2));

const holding = (pin: string, down: PinValue, up: PinValue): Stimulus => [
  [0, ({ pins }) => pins.drive(pin, down)],
  [HOLD_SECONDS, ({ pins }) => pins.drive(pin, up)],
];

/** A key as a set file has it. A range from 0 V is taken for a key to ground. */
export function panelKeyOf({ pin, volts, joins }: FoundPanelKey, ladder: string | undefined): PanelKey {
  if (!volts) return joins ? [pin, joins] : pin;
  const down: PinValue = `${volts[0] === 0 ? 0 : Number(((volts[0] + volts[1]) / 2).toFixed(2))}V`;
  return pin === ladder ? down : { pin, down, up: IDLE_VOLTS };
}

export class PanelSearch {
  readonly #lab: Lab;
  readonly #booted: Booted;
  #idle: Outcome | undefined;

  constructor(lab: Lab, booted: Booted) {
    this.#lab = lab;
    this.#booted = booted;
  }

  /** The keys of a ladder on an analogue input; none if the firmware does not heed it. */
  async ladder(pin: string): Promise<FoundPanelKey[]> {
    this.#lab.doing = `trying voltages on ${pin}`;
    const idle = await this.#trial([], MOMENTS.quick);
    const press = (step: number): Stimulus => holding(pin, `${voltsAt(step)}V`, IDLE_VOLTS);
    const signatures = new Map<number, string>();
    const signatureAt = async (step: number): Promise<string> => {
      const signature =
        signatures.get(step) ??
        signatureOf(effectsOf(this.#booted.bench, await this.#trial(press(step), MOMENTS.quick), idle));
      signatures.set(step, signature);
      return signature;
    };
    // Every fourth step is tried, and those between only where their neighbours differ.
    const ranges: { from: number; to: number; signature: string }[] = [];
    for (let step = 0; step <= STEPS; step++) {
      const [below, above] = [await signatureAt(step & ~3), await signatureAt((step + 3) & ~3)];
      const signature = below === above ? below : await signatureAt(step);
      const last = ranges.at(-1);
      if (last?.signature === signature) last.to = step;
      else ranges.push({ from: step, to: step, signature });
    }
    const keys: FoundPanelKey[] = [];
    for (const { from, to } of ranges.filter(({ signature }) => signature !== "")) {
      keys.push({ pin, volts: [voltsAt(from), voltsAt(to)], effects: await this.#effects(press((from + to) >> 1)) });
    }
    return keys;
  }

  /** The keys that ground one of some pins, or that join one to a pin which the firmware scans. */
  async switches(pins: readonly string[]): Promise<FoundPanelKey[]> {
    const [lab, { bench }] = [this.#lab, this.#booted];
    lab.doing = "trying keys on pins";
    const inputs = pins.filter((pin) => bench.hasRead(pin));
    const keys: FoundPanelKey[] = [];
    for (const pin of inputs) {
      const effects = await this.#effects(holding(pin, 0, 1));
      if (effects.length > 0) keys.push({ pin, effects });
    }
    const matrix = await this.#matrix(
      keys.map(({ pin }) => pin),
      pins.filter((pin) => bench.scanned.includes(pin)),
    );
    return [...keys.filter(({ pin }) => !matrix.some((key) => key.pin === pin)), ...matrix];
  }

  /** A matrix needs a set that has it, so each of its keys is tried on one that is switched on afresh. */
  async #matrix(columns: readonly string[], rows: readonly string[]): Promise<FoundPanelKey[]> {
    const pairs = columns.flatMap((column) =>
      rows.filter((row) => row !== column).map((row) => [column, row] as const),
    );
    if (pairs.length === 0) return [];
    const keys = Object.fromEntries(pairs.map((pair) => [pair.join(), pair]));
    const booted = await this.#lab.boot({ panel: { keys } });
    booted.bench.scanned = this.#booted.bench.scanned;
    const search = new PanelSearch(this.#lab, booted);
    const found: FoundPanelKey[] = [];
    for (const [pin, joins] of pairs) {
      const effects = await search.#effects([
        [0, ({ controls }) => controls.hold(`panel:${pin},${joins}`)],
        [HOLD_SECONDS, ({ controls }) => controls.release()],
      ]);
      if (effects.length > 0) found.push({ pin, joins, effects });
    }
    return found;
  }

  #trial(stimulus: Stimulus, moments: readonly number[]): Promise<Outcome> {
    return this.#lab.trial(this.#booted.bench, this.#booted.state, stimulus, moments);
  }

  async #effects(stimulus: Stimulus): Promise<Effect[]> {
    this.#idle ??= await this.#trial([], MOMENTS.full);
    return effectsOf(this.#booted.bench, await this.#trial(stimulus, MOMENTS.full), this.#idle);
  }
}
