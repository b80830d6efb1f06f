/** Emulated time, counted in periods of the crystal, and the alarms that are set in it. */

/** A callback at a moment of emulated time. Make one with `Circuit.alarm` while wiring, and set it again and again. */
export interface Alarm {
  /** The tick at which it rings, or `Infinity` when it is off. */
  readonly due: number;
  /** Rings once at `tick`, in place of any earlier setting. A tick in the past means now. */
  at(tick: number): void;
  /** Rings once, `ticks` from now. */
  after(ticks: number): void;
  cancel(): void;
}

/** The one clock of a circuit. Nothing is ticked: blocks compute their state from `now`, and set alarms. */
export interface Clock {
  /** Ticks a second: the frequency of the crystal. */
  readonly hz: number;
  /** Ticks since power-on; always a whole number. While an alarm rings, the tick it was set for. */
  readonly now: number;
  /** The tick of the earliest alarm, or `Infinity`. A processor can run undisturbed until then. */
  readonly nextDue: number;
  /** The whole number of ticks nearest to a duration. */
  ticks(seconds: number): number;
  /** Moves on to `tick`, ringing each alarm at its time. Alarms of one tick ring in the order they were made. */
  runTo(tick: number): void;
}

class ScheduledAlarm implements Alarm {
  readonly state = { due: Infinity };
  readonly ring: () => void;
  readonly #scheduler: Scheduler;

  constructor(scheduler: Scheduler, ring: () => void) {
    this.#scheduler = scheduler;
    this.ring = ring;
  }

  get due(): number {
    return this.state.due;
  }

  at(tick: number): void {
    const scheduler = this.#scheduler;
    const previous = this.state.due;
    const due = Math.max(Math.round(tick), scheduler.now);
    if (due === previous) return;
    this.state.due = due;
    if (due <= scheduler.nextDue || previous === scheduler.nextDue) scheduler.findNext();
  }

  after(ticks: number): void {
    this.at(this.#scheduler.now + ticks);
  }

  cancel(): void {
    this.at(Infinity);
  }
}

export class Scheduler implements Clock {
  readonly hz: number;
  readonly state = { now: 0 };
  nextDue = Infinity;
  #next: ScheduledAlarm | undefined;
  /** A chip has a few dozen at most, so a scan beats a heap. */
  readonly #alarms: ScheduledAlarm[] = [];

  constructor(hz: number) {
    this.hz = hz;
  }

  get now(): number {
    return this.state.now;
  }

  ticks(seconds: number): number {
    return Math.round(seconds * this.hz);
  }

  alarm(ring: () => void): ScheduledAlarm {
    const alarm = new ScheduledAlarm(this, ring);
    this.#alarms.push(alarm);
    return alarm;
  }

  runTo(tick: number): void {
    while (this.nextDue <= tick && this.#next) {
      const alarm = this.#next;
      this.state.now = this.nextDue;
      alarm.state.due = Infinity;
      this.findNext();
      alarm.ring();
    }
    if (tick > this.state.now) this.state.now = tick;
  }

  findNext(): void {
    let next: ScheduledAlarm | undefined;
    let nextDue = Infinity;
    for (const alarm of this.#alarms) {
      if (alarm.state.due < nextDue) {
        next = alarm;
        nextDue = alarm.state.due;
      }
    }
    this.#next = next;
    this.nextDue = nextDue;
  }
}
