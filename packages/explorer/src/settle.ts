/** Runs the firmware, supplies what it waits for, and runs it again, until it settles into its main loop. */
import type { PinValue, SetDescription } from "@tv/chassis";
import { explainWaits, type Wait } from "@tv/chassis/waits";
import { hex } from "@tv/sim";
import type { Bench, Outcome } from "./bench.js";
import { Buses } from "./devices.js";
import type { Booted, Lab } from "./lab.js";

const MOST_ROUNDS = 40;
/** What a stand-in may answer: nothing set, all set, and each bit alone set or clear. */
const ANSWERS = [0x00, 0xff, ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((bit) => [1 << bit, 0xff ^ (1 << bit)])];
/** Something that brings this many more instructions into a start-up was missing. */
const LEAST_GAIN = 12;

function settled(booted: Booted): Booted {
  booted.bench.findScanned();
  return booted;
}

export class Settler {
  /** Pins that the firmware waits on, but that must not be held: it then waits for them to go back. */
  readonly moving = new Set<string>();
  /** What the firmware still waits for. */
  waits: Wait[] = [];
  readonly #lab: Lab;
  readonly #buses = new Buses();
  #answered = 0;
  /** The keys after which the firmware last called a new device. */
  #keys = "";

  constructor(lab: Lab) {
    this.#lab = lab;
  }

  /** @param isReceiver - Asked of a pin that is waited for, before it is held. */
  async settle(isReceiver: (booted: Booted, pin: string) => Promise<boolean>): Promise<Booted> {
    const lab = this.#lab;
    for (let round = 0; ; round++) {
      lab.doing = "supplying what the firmware waits for";
      const booted = await lab.boot();
      if (round === MOST_ROUNDS) return settled(booted);
      if (this.learn(booted.bench, booted.outcome) || (await this.#answerReads())) continue;
      const wait = this.waits.find(({ kind, pins }) => kind === "pin" && !this.moving.has(pins[0]));
      if (!wait?.supply?.pins) return settled(booted);
      const [pin] = wait.pins;
      const value = wait.supply.pins[pin] as PinValue;
      const held = lab.found.pins?.[pin];
      if (
        lab.given.pins?.[pin] !== undefined ||
        (typeof held === "number" && held !== value) ||
        (await isReceiver(settled(booted), pin))
      ) {
        this.moving.add(pin);
        this.release(pin);
      } else this.hold(pin, value, `The firmware waits for this at ${hex(wait.pc, 4)}H.`);
    }
  }

  /** Takes note of the devices that a trial called. Returns whether the set has changed. */
  learn({ tv }: Bench, { transfers }: Outcome, { explain = true, keys = "" } = {}): boolean {
    if (explain) this.waits = explainWaits(tv);
    if (this.#lab.given.i2c !== undefined) return false;
    const buses = this.#buses;
    const before = JSON.stringify(this.#lab.set.i2c);
    for (const { kind, pins, address = 0 } of this.waits)
      if (kind === "i2c") buses.noteCall(pins[0], pins[1], address >> 1);
    buses.noteTransfers(tv, transfers);
    this.#describeBuses();
    const changed = JSON.stringify(this.#lab.set.i2c) !== before;
    if (changed) this.#keys = keys;
    return changed;
  }

  hold(pin: string, value: PinValue, comment: string): void {
    const lab = this.#lab;
    lab.found = { ...lab.found, pins: { ...lab.found.pins, [pin]: value } };
    lab.comments[`pins.${pin}`] = comment;
  }

  release(pin: string): void {
    const lab = this.#lab;
    const pins = Object.entries(lab.found.pins ?? {}).filter(([name]) => name !== pin);
    lab.found = { ...lab.found, pins: Object.fromEntries(pins) };
    delete lab.comments[`pins.${pin}`];
  }

  /** Ties low whichever pin, of those that the firmware reads, takes its start-up furthest. Returns whether one did. */
  async tryJumpers({ bench, code }: Booted, free: readonly string[]): Promise<boolean> {
    const lab = this.#lab;
    lab.doing = "trying jumpers";
    let best: { pin: string; gain: number } | undefined;
    for (const pin of free.filter((it) => bench.hasRead(it) && !this.moving.has(it))) {
      const change: SetDescription = { pins: { ...lab.set.pins, [pin]: 0 } };
      const gain = (await lab.boot(change)).code.size - code.size;
      if (gain >= (best?.gain ?? LEAST_GAIN)) best = { pin, gain };
    }
    if (best)
      this.hold(best.pin, 0, `With this pin low, the firmware runs ${best.gain} more instructions as it starts.`);
    return best !== undefined;
  }

  #describeBuses(): void {
    const lab = this.#lab;
    lab.found = { ...lab.found, i2c: this.#buses.descriptions };
    Object.assign(lab.comments, this.#buses.comments);
  }

  /** Gives the next stand-in that is read from the answer that takes the firmware furthest. */
  async #answerReads(): Promise<boolean> {
    const answer = this.#buses.answers.at(this.#answered);
    if (!answer) return false;
    this.#answered++;
    const { code } = await this.#lab.boot({}, this.#keys);
    let best = { value: 0, size: code.size };
    for (const value of ANSWERS.slice(1)) {
      answer(value);
      const { size } = (await this.#lab.boot({ i2c: this.#buses.descriptions }, this.#keys)).code;
      if (size > best.size) best = { value, size };
      if (best.size >= code.size + LEAST_GAIN) break;
    }
    answer(best.value);
    this.#describeBuses();
    return true;
  }
}
