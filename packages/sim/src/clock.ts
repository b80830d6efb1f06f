/** Emulated time, counted in periods of the crystal, and the alarms that are set in it. */
import { WiringError } from "./errors.js";
import { checkArgument } from "./arguments.js";

/** A callback at a moment of emulated time. Make one with `Circuit.alarm` while wiring, and set it again and again. */
export interface Alarm {
  /** The tick at which it fires, or `Infinity` when it is off. */
  readonly due: number;
  /** Fires once at `tick`, in place of any earlier setting. A tick in the past means now. */
  at(tick: number): void;
  /** Fires once, `ticks` from now. */
  after(ticks: number): void;
  cancel(): void;
}

/** The one clock of a circuit. Nothing is ticked: blocks compute their state from `now`, and set alarms. */
export interface Clock {
  /** Ticks a second: the frequency of the crystal. */
  readonly hz: number;
  /** Ticks since power-on; always a whole number. While an alarm fires, the tick it was set for. */
  readonly now: number;
  /** The tick of the earliest alarm, or `Infinity`. A processor can run undisturbed until then. */
  readonly nextDue: number;
  /** The whole number of ticks nearest to a duration. */
  ticks(seconds: number): number;
  /** Moves on to `tick`, firing each alarm at its time. Alarms of one tick fire in the order they were made. */
  runTo(tick: number): void;
}

/** Far more alarms than any circuit has. */
const MOST_AT_ONE_TICK = 10_000;

class ScheduledAlarm implements Alarm {
  readonly state = { due: Infinity };
  readonly callback: () => void;
  /** Its place among the alarms as they were made. */
  readonly order: number;
  /** The alarm that fires after it, while it is set. */
  later: ScheduledAlarm | undefined = undefined;
  readonly #scheduler: Scheduler;

  constructor(scheduler: Scheduler, order: number, callback: () => void) {
    this.#scheduler = scheduler;
    this.order = order;
    this.callback = callback;
  }

  get due(): number {
    return this.state.due;
  }

  at(tick: number): void {
    const scheduler = this.#scheduler;
    const due = Math.max(Math.round(tick), scheduler.now);
    if (due === this.state.due) return;
    if (this.state.due < Infinity) scheduler.remove(this);
    this.state.due = due;
    if (due < Infinity) scheduler.insert(this);
  }

  after(ticks: number): void {
    this.at(this.#scheduler.now + ticks);
  }

  cancel(): void {
    this.at(Infinity);
  }
}

/** The alarms that are set form a list in the order of firing. It is short, and most are set near its head. */
export class Scheduler implements Clock {
  readonly hz: number;
  readonly state = { now: 0 };
  nextDue = Infinity;
  #first: ScheduledAlarm | undefined;
  readonly #alarms: ScheduledAlarm[] = [];

  constructor(hz: number) {
    this.hz = hz;
  }

  get now(): number {
    return this.state.now;
  }

  ticks(seconds: number): number {
    checkArgument(typeof seconds === "number", "clock.ticks takes a number of seconds", seconds);
    return Math.round(seconds * this.hz);
  }

  alarm(callback: () => void): ScheduledAlarm {
    const alarm = new ScheduledAlarm(this, this.#alarms.length, callback);
    this.#alarms.push(alarm);
    return alarm;
  }

  runTo(tick: number): void {
    checkArgument(typeof tick === "number", "clock.runTo takes a tick", tick);
    for (let atOneTick = 0; this.nextDue <= tick && this.#first;) {
      const alarm = this.#first;
      if (this.nextDue > this.state.now) atOneTick = 0;
      else if (++atOneTick > MOST_AT_ONE_TICK)
        throw new WiringError(`time stands still at tick ${this.now}: an alarm keeps setting itself for now`);
      this.state.now = this.nextDue;
      this.#startWith(alarm.later);
      alarm.state.due = Infinity;
      alarm.callback();
    }
    if (tick > this.state.now) this.state.now = tick;
  }

  insert(alarm: ScheduledAlarm): void {
    const { due } = alarm.state;
    let earlier: ScheduledAlarm | undefined;
    let later = this.#first;
    while (later && (later.state.due < due || (later.state.due === due && later.order < alarm.order))) {
      earlier = later;
      later = later.later;
    }
    alarm.later = later;
    if (earlier) earlier.later = alarm;
    else this.#startWith(alarm);
  }

  remove(alarm: ScheduledAlarm): void {
    let earlier = this.#first;
    if (earlier === alarm) return this.#startWith(alarm.later);
    while (earlier && earlier.later !== alarm) earlier = earlier.later;
    if (earlier) earlier.later = alarm.later;
  }

  /** Makes the list anew, after a snapshot has set the alarms. */
  rebuild(): void {
    this.#startWith(undefined);
    for (const alarm of this.#alarms) if (alarm.state.due < Infinity) this.insert(alarm);
  }

  #startWith(alarm: ScheduledAlarm | undefined): void {
    this.#first = alarm;
    this.nextDue = alarm ? alarm.state.due : Infinity;
  }
}
