/** The latest edges of every pin. Watching makes the PWMs produce each of theirs, so it runs only while it is shown. */
import type { Machine } from "@tv/chassis";
import type { Pin, Unsubscribe } from "@tv/sim";

/** Enough for a third of a second of the fastest PWM. */
const EDGES = 1 << 15;
const WAVE_COLUMNS = 480;
const STEADY_PERIODS = 4;

export interface Waveform {
  readonly name: string;
  /** What the set uses the pin for. */
  readonly role?: string;
  /** For each column: `_` low, `-` high, `#` both, and a space where nothing is recorded. */
  readonly levels: string;
  /** At the end of the view. */
  readonly level: boolean;
  /** From the whole cycles in view; or from the latest, for a pin that never stops but has none there. */
  readonly cycle?: { readonly hz: number; readonly duty: number };
}

/** A ring of levels and the ticks from which they hold. */
class Channel {
  readonly #ticks = new Float64Array(EDGES);
  readonly #levels = new Uint8Array(EDGES);
  #first = 0;
  #end = 0;

  /** After a rewind, the old future is forgotten. */
  add(tick: number, level: boolean): void {
    while (this.#end > this.#first && this.#tick(this.#end - 1) >= tick) this.#end--;
    if (this.#end > this.#first && this.#high(this.#end - 1) === level) return;
    this.#ticks[this.#end % EDGES] = tick;
    this.#levels[this.#end++ % EDGES] = Number(level);
    this.#first = Math.max(this.#first, this.#end - EDGES);
  }

  /** The latest edge that ended a quiet time of `gap`, or the first of all; on a pin that is never quiet, a recent rise. */
  burst(now: number, gap: number): number | undefined {
    let index = this.#indexAt(now);
    const last = index;
    while (index > this.#first && this.#tick(index) - this.#tick(index - 1) < gap) index--;
    if (index > this.#first) return this.#tick(index);
    if (this.#first === 0 && last > 0 && this.#tick(last) - this.#tick(1) < 4 * gap) return this.#tick(1);
    index = this.#indexAt(this.#tick(last) - 4 * gap);
    return index > this.#first ? this.#tick(this.#high(index) ? index : index - 1) : undefined;
  }

  levels(start: number, span: number, now: number): string {
    let levels = "";
    for (let column = 0; column < WAVE_COLUMNS; column++) {
      const from = start + (column * span) / WAVE_COLUMNS;
      const index = this.#indexAt(from);
      if (index < this.#first || from > now) levels += " ";
      else if (this.#indexAt(from + span / WAVE_COLUMNS) > index + 1) levels += "#";
      else levels += this.#high(index) ? "-" : "_";
    }
    return levels;
  }

  /** The mean period in ticks, and the share of it that is high. */
  cycle(start: number, end: number): { period: number; duty: number } | undefined {
    const first = Math.max(this.#first, this.#indexAt(start)) + 1;
    const cycles = Math.floor((this.#indexAt(end) - first) / 2);
    if (cycles < 1) return undefined;
    let high = 0;
    for (let index = first; index < first + 2 * cycles; index++) {
      if (this.#high(index)) high += this.#tick(index + 1) - this.#tick(index);
    }
    const ticks = this.#tick(first + 2 * cycles) - this.#tick(first);
    return { period: ticks / cycles, duty: high / ticks };
  }

  /** The same of the last few periods, if they are alike and the next edge is not overdue. */
  running(now: number): { period: number; duty: number } | undefined {
    const last = this.#indexAt(now);
    if (last - 2 * STEADY_PERIODS <= this.#first) return undefined;
    const periods = Array.from(
      { length: STEADY_PERIODS },
      (_, back) => this.#tick(last - 2 * back) - this.#tick(last - 2 * back - 2),
    );
    const longest = Math.max(...periods);
    if (longest > 1.5 * Math.min(...periods) || now - this.#tick(last) > longest) return undefined;
    return this.cycle(this.#tick(last - 2 * STEADY_PERIODS - 1), now);
  }

  /** Nothing for a time that is not recorded. */
  levelAt(tick: number): boolean | undefined {
    const index = this.#indexAt(tick);
    return index < this.#first ? undefined : this.#high(index);
  }

  #tick(index: number): number {
    return this.#ticks[index % EDGES];
  }

  #high(index: number): boolean {
    return this.#levels[index % EDGES] === 1;
  }

  /** The last entry at or before a tick; below the first if there is none. */
  #indexAt(tick: number): number {
    let low = this.#first;
    for (let high = this.#end; low < high;) {
      const middle = Math.floor((low + high) / 2);
      if (this.#tick(middle) <= tick) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

export class LogicAnalyser {
  readonly #machine: Machine;
  readonly #channels: { pin: Pin; channel: Channel; leave: Unsubscribe }[];
  /** The last triggered view that was whole. A fast pin's edges of that time are soon pushed out. */
  #held: { key: string; view: ReturnType<LogicAnalyser["view"]> } | undefined;

  constructor(machine: Machine) {
    const { clock, pins } = machine.circuit;
    this.#machine = machine;
    this.#channels = pins.map((pin) => {
      const channel = new Channel();
      return { pin, channel, leave: pin.watch((level) => channel.add(clock.now, level)) };
    });
    this.sample();
  }

  /** Notes every level. Call it when the machine has been put back in time, which makes no edges. */
  sample(): void {
    for (const { pin, channel } of this.#channels) channel.add(this.#machine.circuit.clock.now, pin.level);
  }

  stop(): void {
    for (const { leave } of this.#channels) leave();
  }

  /** The last `seconds`; or, with a trigger, that long from just before the latest burst of edges on that pin. */
  view(seconds: number, trigger?: string): { startSeconds: number; waves: Waveform[] } {
    const { controls, buses, circuit } = this.#machine;
    const { now, hz } = circuit.clock;
    const span = seconds * hz;
    this.sample();
    const burst = this.#channels.find(({ pin }) => pin.name === trigger)?.channel.burst(now, span / 4);
    const start = burst === undefined ? now - span : burst - span / 20;
    const key = burst !== undefined && start + span <= now ? `${trigger} ${start} ${span}` : "";
    if (this.#held?.key === key) return this.#held.view;
    const roles = new Map([[controls.receiver, "IR"]]);
    for (const { scl, sda } of buses) roles.set(scl, "SCL").set(sda, "SDA");
    const waves = this.#channels.map(({ pin, channel }) => {
      const cycle = channel.cycle(start, start + span) ?? channel.running(now);
      return {
        name: pin.name,
        role: roles.get(pin),
        levels: channel.levels(start, span, now),
        level: channel.levelAt(Math.min(now, start + span)) ?? pin.level,
        cycle: cycle && { hz: hz / cycle.period, duty: cycle.duty },
      };
    });
    const view = { startSeconds: start / hz, waves };
    this.#held = key ? { key, view } : undefined;
    return view;
  }
}
