/**
 * Timers 0 and 1 while they count cycles in 16 bits, for compiled code to load, stop and start by itself.
 *
 * A running count rises as the batch's cycles run out, so their sum is constant: it is the count at the batch's limit.
 * While that sum stays within 16 bits no overflow comes before the limit, so nothing can tell that the timer is given
 * only the last change. `compiler/timer-access.ts` has the code that works on the cache.
 */
import type { AddressSpace } from "@tv/sim";
import { OVERFLOW, TIMER_BITS, type Timers } from "../peripherals/timers.js";
import { TCON } from "../shared-registers.js";
import { TIMER } from "./compiler/layout.js";
import type { CycleClock } from "./cycle-clock.js";

export class TimerCache {
  /** Whether it holds either timer. */
  inUse = false;
  readonly #words: Int32Array;
  readonly #sfr: AddressSpace;
  readonly #timers: Timers;
  readonly #time: CycleClock;

  constructor(words: Int32Array, sfr: AddressSpace, timers: Timers, time: CycleClock) {
    this.#words = words;
    this.#sfr = sfr;
    this.#timers = timers;
    this.#time = time;
  }

  /** Takes a timer in, if it can. */
  open(timer: number, limit: number): void {
    if (!this.#suits(timer)) return;
    const running = this.#runs(timer) ? -1 : 0;
    const sum = this.#timers.count(timer) + ((limit - this.#time.cycle) & running);
    if (sum > OVERFLOW) return;
    const entry = timer * TIMER.WORDS;
    this.#words[entry + TIMER.HELD] = 1;
    this.#words[entry + TIMER.RUNNING] = running;
    this.#words[entry + TIMER.SUM] = sum;
    this.#words[entry + TIMER.LEFT] = 0;
    this.inUse = true;
  }

  /** The latest limit with which a timer can be taken in. */
  latestLimit(timer: number): number {
    return this.#runs(timer) && this.#suits(timer) ? this.#time.cycle + OVERFLOW - this.#timers.count(timer) : Infinity;
  }

  /** Makes each timer's last change, at its time. */
  writeBack(limit: number): void {
    const earlier = this.#words[TIMER.LEFT] > this.#words[TIMER.WORDS + TIMER.LEFT] ? 0 : 1;
    this.#close(earlier, limit);
    this.#close(1 - earlier, limit);
    this.inUse = false;
  }

  #close(timer: number, limit: number): void {
    const words = this.#words;
    const entry = timer * TIMER.WORDS;
    const left = words[entry + TIMER.LEFT];
    const running = words[entry + TIMER.RUNNING];
    words[entry + TIMER.HELD] = words[entry + TIMER.LEFT] = 0;
    if (left === 0) return;
    this.#time.advanceTo(limit - left);
    this.#timers.load(timer, words[entry + TIMER.SUM] - (left & running), running !== 0);
  }

  #runs(timer: number): boolean {
    return (this.#sfr.bytes[TCON.address] & TIMER_BITS[timer].run) !== 0;
  }

  /** Not if anything but the chip's own blocks follows its registers. */
  #suits(timer: number): boolean {
    const { low, high } = TIMER_BITS[timer];
    return (
      this.#timers.isPlain(timer) && this.#isPrivate(low) && this.#isPrivate(high) && this.#isPrivate(TCON.address)
    );
  }

  #isPrivate(address: number): boolean {
    return this.#sfr.register(address)?.selfContained === true;
  }
}
