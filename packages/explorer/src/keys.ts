/** Tries every command from one snapshot, and again in each mode that a key opens, and keeps those that do something. */
import type { Snapshot } from "@tv/sim";
import type { Bench, Outcome, Stimulus } from "./bench.js";
import { commonest, effectsOf, signatureOf, type Effect } from "./effects.js";
import type { Booted, Lab } from "./lab.js";

/** After a key goes down: when it has acted, and when a set that stores its settings late has done so. */
export const MOMENTS = { quick: [0.35], full: [0.35, 1, 4] };
/** How long a mode is given to open. */
const OPENING_SECONDS = 2.5;
const MOST_MODES = 7;
const MOST_OPENING_KEYS = 3;
/** A mode's promise is the new instructions that its key brings in, and this many for each row of text that it changes. */
const ROW_PROMISE = 30;
const LEAST_PROMISE = 15;

/** A command that does something. */
export interface FoundKey {
  /** Given if it is not the handset's own. */
  readonly address?: number;
  readonly command: number;
  /** The commands that must come first, where it does nothing by itself. */
  readonly after: readonly number[];
  readonly effects: readonly Effect[];
}

/** Sends commands with the set's remote control. */
export class Keyboard {
  readonly count: number;
  /** How long a key is down. */
  readonly seconds: number;
  readonly address: number;

  constructor(address: number, count: number, seconds: number) {
    this.address = address;
    this.count = count;
    this.seconds = seconds;
  }

  get commands(): number[] {
    return Array.from({ length: this.count }, (_, command) => command);
  }

  script(commands: readonly number[]): string {
    return commands.map((command) => `${this.address}:${command}*${this.seconds}s`).join(" +0.5s ");
  }

  press(command: number): Stimulus {
    return [
      [0, ({ controls }) => controls.hold(`${this.address}:${command}`)],
      [this.seconds, ({ controls }) => controls.release()],
    ];
  }
}

/** For each byte of RAM, its value in most of some trials; or -1 if they do not agree. */
export function usualRam(outcomes: readonly Pick<Outcome, "ram">[]): Int16Array {
  return Int16Array.from(outcomes[0].ram, (first, at) => {
    if (outcomes.every(({ ram }) => ram[at] === first)) return first;
    const [value = -1, count] = commonest(outcomes.map(({ ram }) => ram[at]));
    return count > outcomes.length / 2 ? value : -1;
  });
}

/**
 * Sees a trial that may have called a new device, and ends the search by returning true. `keys` is the script that led
 * to it; with `explain`, the trial began from a snapshot that has its key, and so can be played again.
 */
export type Learn = (outcome: Outcome, how: { keys: string; explain: boolean }) => boolean;

interface Mode {
  readonly after: readonly number[];
  readonly from: Snapshot;
  readonly promise: number;
}

export class KeySearch {
  readonly keys = new Map<number, FoundKey>();
  /** The commands that change something, if only in RAM. */
  readonly noticed = new Set<number>();
  /** The commands that reach code of their own. */
  readonly singled = new Set<number>();
  readonly #lab: Lab;
  readonly #bench: Bench;
  readonly #keyboard: Keyboard;
  readonly #modes: Mode[];

  constructor(lab: Lab, { bench, state, code }: Booted, keyboard: Keyboard) {
    this.#lab = lab;
    this.#bench = bench;
    this.#keyboard = keyboard;
    this.#modes = [{ after: [], from: state, promise: 0 }];
    bench.forgetCode(code);
  }

  /** Returns false if `learn` ended it. */
  async run(learn: Learn): Promise<boolean> {
    const bench = this.#bench;
    for (let tried = 0; tried < MOST_MODES; tried++) {
      const mode = this.#modes.sort((a, b) => a.promise - b.promise).pop();
      if (!mode) break;
      const opener = mode.after.at(-1);
      bench.tv.restore(mode.from);
      if (opener !== undefined) {
        // The key is in the snapshot, so that what the firmware then calls can be found again from there.
        bench.tv.press(this.#keyboard.script([opener]));
        if (
          learn(await this.#lab.trial(bench, bench.tv.save(), [], [OPENING_SECONDS]), {
            keys: this.#keyboard.script(mode.after),
            explain: true,
          })
        )
          return false;
      }
      if (await this.#tryAll(mode.after, bench.tv.save(), learn)) return false;
    }
    return true;
  }

  async #tryAll(after: readonly number[], from: Snapshot, learn: Learn): Promise<boolean> {
    const [lab, bench, keyboard] = [this.#lab, this.#bench, this.#keyboard];
    const { commands } = keyboard;
    lab.doing = `trying every command${after.length > 0 ? ` after ${after.join(", ")}` : ""}`;
    const idle = await lab.trial(bench, from, [], MOMENTS.quick);
    const quick: Outcome[] = [];
    for (const command of commands) quick.push(await lab.trial(bench, from, keyboard.press(command), MOMENTS.quick));

    // What most commands do, such as to blink a lamp, is no key's effect.
    const signatures = quick.map((outcome) => signatureOf(effectsOf(bench, outcome, idle)));
    const [usualSignature, count] = commonest(signatures);
    const ram = usualRam(quick);
    const touchesRam = (command: number): boolean =>
      quick[command].ram.some((byte, at) => ram[at] >= 0 && byte !== ram[at]);
    const unremarkable = commands.filter(
      (command) => count > commands.length / 4 && signatures[command] === usualSignature,
    );
    const inert = unremarkable.filter((command) => !touchesRam(command)).at(-1) ?? unremarkable.at(-1);
    const usual = await lab.trial(bench, from, inert === undefined ? [] : keyboard.press(inert), MOMENTS.full);

    const pictureAfter = async (command: number | undefined): Promise<number> => {
      await lab.trial(bench, from, command === undefined ? [] : keyboard.press(command), MOMENTS.quick);
      return bench.picture;
    };
    const pictures = [await pictureAfter(inert), await pictureAfter(undefined)];

    for (const command of commands) {
      const shows = !unremarkable.includes(command) && signatures[command] !== "";
      const { fresh } = quick[command];
      const rows = quick[command].screens[0].filter((row, index) => row !== idle.screens[0][index]).length;
      // A key that is known already does nothing new, unless it reaches new code.
      const promise = fresh + (this.keys.has(command) ? 0 : ROW_PROMISE * rows);
      if (shows && promise >= LEAST_PROMISE && after.length < MOST_OPENING_KEYS) {
        this.#modes.push({ after: [...after, command], from, promise: promise / (after.length + 1) });
      }
      if (fresh > 0 && command > 0) this.singled.add(command);
      if (this.keys.has(command) || !(shows || touchesRam(command))) continue;
      // A menu's cursor moves with no change in its text.
      const redraws = !shows && !pictures.includes(await pictureAfter(command));
      if (!shows && !redraws && fresh === 0) continue;
      this.noticed.add(command);
      const outcome = await lab.trial(bench, from, keyboard.press(command), MOMENTS.full);
      if (learn(outcome, { keys: keyboard.script([...after, command]), explain: false })) return true;
      const effects = effectsOf(bench, outcome, usual);
      if (redraws && !effects.some(({ kind }) => kind === "screen"))
        effects.unshift({ kind: "screen", text: "changes the picture" });
      if (effects.length === 0 && shows)
        effects.push(...effectsOf(bench, quick[command], inert === undefined ? idle : quick[inert]));
      if (effects.length > 0) this.keys.set(command, { command, after, effects });
    }
    return false;
  }
}
