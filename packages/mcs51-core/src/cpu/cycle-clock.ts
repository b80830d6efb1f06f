/** The circuit's clock as the CPU moves it: in whole machine cycles, with the interrupt system sampling as it goes. */
import type { Clock } from "@tv/sim";
import type { InterruptController } from "../peripherals/interrupts.js";
import type { PollingLoop } from "./polling-loop.js";

const LONGEST_BATCH = 1 << 16;

export class CycleClock {
  /** The machine cycles that are over. Within a batch it lags, until something needs the time. */
  cycle = 0;
  /** The cycle at which the present run is to end. */
  end = 0;
  readonly #clock: Clock;
  readonly #ticksPerCycle: number;
  readonly #interrupts: InterruptController;
  readonly #loop: PollingLoop;

  constructor(clock: Clock, ticksPerCycle: number, interrupts: InterruptController, loop: PollingLoop) {
    this.#clock = clock;
    this.#ticksPerCycle = ticksPerCycle;
    this.#interrupts = interrupts;
    this.#loop = loop;
  }

  /** Takes in whatever was done to the circuit since the last run. */
  resume(): void {
    const cycles = this.#clock.now / this.#ticksPerCycle;
    this.#loop.forget();
    this.#interrupts.sample(Math.floor(cycles) + 1);
    this.advanceTo(Math.ceil(cycles));
  }

  /** Moves the clock to the end of a cycle, and lets the interrupt system see what each alarm does, and when. */
  advanceTo(cycle: number): void {
    const clock = this.#clock;
    const tick = cycle * this.#ticksPerCycle;
    if (clock.nextDue <= tick) this.#fireAlarms(tick);
    clock.runTo(tick);
    this.cycle = cycle;
  }

  /** Lets the interrupt system follow an access at the end of this cycle. Returns whether an alarm is now due. */
  sample(): boolean {
    this.#interrupts.sample(this.cycle + 1);
    return this.#clock.nextDue <= this.#clock.now;
  }

  /** The same, and fires any alarm that is due. Returns whether one fired. */
  settle(): boolean {
    const due = this.sample();
    if (due) this.advanceTo(this.cycle);
    return due;
  }

  /** The next cycle at whose end the CPU must look up: for an alarm, for a request on its way, or to end the run. */
  nextEvent(): number {
    const { cycle } = this;
    if (this.#interrupts.changing(cycle)) return cycle + 1;
    const alarm = Math.ceil(this.#clock.nextDue / this.#ticksPerCycle);
    return cycle + (Math.max(1, Math.min(Math.min(alarm, this.end) - cycle, LONGEST_BATCH)) | 0);
  }

  #fireAlarms(tick: number): void {
    const clock = this.#clock;
    this.#loop.forget();
    while (clock.nextDue <= tick) {
      clock.runTo(clock.nextDue);
      this.#interrupts.sample(Math.ceil(clock.now / this.#ticksPerCycle));
    }
  }
}
