/** What an exploration works with: the firmware, the set as far as it is known, and the time that is left. */
import type { Board, MachineOptions, SetDescription } from "@tv/chassis";
import type { Snapshot } from "@tv/sim";
import { Bench, type Outcome, type Stimulus } from "./bench.js";

/** Firmware has this long to start. */
const BOOT_SECONDS = 3;

/** How an exploration is going. */
export interface ExplorationProgress {
  /** What is being tried. */
  readonly text: string;
  readonly trials: number;
  /** The share of the time limit that is used. */
  readonly fraction: number;
}

export interface LabOptions {
  readonly board: Board;
  readonly machine: MachineOptions;
  readonly eeprom?: Uint8Array;
  readonly limitSeconds: number;
  readonly onProgress?: (progress: ExplorationProgress) => void | Promise<void>;
  readonly signal?: { readonly aborted: boolean };
}

/** Ends an exploration, with what is known. */
export class Stopped extends Error {}

/** A set that has been switched on and left to start. */
export interface Booted {
  readonly bench: Bench;
  readonly state: Snapshot;
  readonly outcome: Outcome;
  /** The instructions that it ran. */
  readonly code: ReadonlySet<number>;
}

export class Lab {
  readonly board: Board;
  /** The members that the user gave, which are never changed. */
  readonly given: SetDescription;
  /** The members that were found. */
  found: SetDescription = {};
  /** Why each member was guessed, by its path. */
  readonly comments: Record<string, string> = {};
  doing = "switching on";
  trials = 0;
  readonly #options: LabOptions;
  readonly #began = Date.now();

  constructor(options: LabOptions) {
    this.#options = options;
    this.board = options.board;
    this.given = options.machine.set ?? {};
  }

  /** A set with nothing on it but what was given or found. */
  get set(): SetDescription {
    const { given, found } = this;
    const { crystalHz, boardOptions = {} } = this.#options.machine;
    const changed = Object.entries(boardOptions).filter(([name, value]) =>
      this.board.options?.some((it) => it.name === name && it.default !== value),
    );
    const chosen = {
      crystal: crystalHz ?? given.crystal,
      options: changed.length > 0 ? Object.fromEntries(changed) : given.options,
    };
    const nothing = { pins: {}, remote: null, panel: null, i2c: [], tuning: null, afc: null, picture: null };
    return { ...chosen, ...nothing, ...found, ...given, ...chosen, pins: { ...found.pins, ...given.pins } };
  }

  /**
   * @param change - Members to try in place of those known.
   * @param keys - A script to press once it has started.
   */
  async boot(change: SetDescription = {}, keys = ""): Promise<Booted> {
    const { board, machine, eeprom } = this.#options;
    const bench = new Bench(board, machine, { ...this.set, ...change });
    bench.tv.eeprom?.bytes.set(eeprom?.subarray(0, bench.tv.eeprom.bytes.length) ?? []);
    let outcome = await this.trial(bench, undefined, [], [BOOT_SECONDS]);
    if (keys) outcome = await this.trial(bench, undefined, [[0, (tv) => tv.press(keys)]], [BOOT_SECONDS]);
    return { bench, state: bench.tv.save(), outcome, code: new Set(bench.code) };
  }

  /** `Bench.trial`, while there is time. */
  async trial(
    bench: Bench,
    from: Snapshot | undefined,
    stimulus: Stimulus,
    moments: readonly number[],
  ): Promise<Outcome> {
    const { limitSeconds, onProgress, signal } = this.#options;
    const fraction = (Date.now() - this.#began) / 1000 / limitSeconds;
    await onProgress?.({ text: this.doing, trials: this.trials++, fraction });
    if (fraction >= 1 || signal?.aborted) throw new Stopped();
    return bench.trial(from, stimulus, moments);
  }
}
