/**
 * The SFR accesses that compiled code makes without leaving. Each ends before the batch's limit, so before any alarm,
 * and while no interrupt can be served. One that is refused has done nothing, and is made again by the slow path.
 *
 * A register whose writes can be deferred gets a line in a write-back cache, which compiled code works by itself.
 */
import { TRAP_READ, type AddressSpace, type BusRegister } from "@tv/sim";
import type { InterruptController } from "../peripherals/interrupts.js";
import { TCON } from "../shared-registers.js";
import { LINE } from "./compiler/layout.js";
import type { CompilerMemory } from "./compiler/memory.js";
import type { CycleClock } from "./cycle-clock.js";
import type { CpuParts } from "./parts.js";
import type { PollingLoop } from "./polling-loop.js";
import { TimerCache } from "./timer-cache.js";

export const REFUSED = -1;
/** After so many refusals. It is prime, so that it falls on each write of a loop in turn. */
const ASK_AGAIN = 31;

export class FastSfr {
  /** The cycle at which the batch has no cycles left. A write may move it. */
  limit = 0;
  readonly #sfr: AddressSpace;
  readonly #time: CycleClock;
  readonly #interrupts: InterruptController;
  readonly #loop: PollingLoop;
  readonly #timers: TimerCache;
  readonly #cache: Uint8Array;
  readonly #leftAtWrite: Int32Array;
  /** The addresses that have a line. */
  readonly #cached = new Uint8Array(0x100);
  #count = 0;
  /** For each address, the bits that could not be deferred when it was last asked. */
  readonly #refusedBits = new Uint8Array(0x100);
  #refusals = 0;

  constructor({ circuit, time, interrupts, timers, loop }: CpuParts, memory: CompilerMemory) {
    this.#sfr = circuit.sfr;
    this.#time = time;
    this.#interrupts = interrupts;
    this.#loop = loop;
    this.#timers = new TimerCache(memory.timerCache, circuit.sfr, timers, time);
    this.#cache = memory.sfrCache;
    this.#leftAtWrite = memory.leftAtWrite;
  }

  /** For a read that the cache cannot answer. The clock may lag, as the value cannot change before the next alarm. */
  read(address: number, fromLatch: boolean): number {
    const sfr = this.#sfr;
    if (address === TCON.address && this.#timers.inUse) this.flush();
    const hasLine = this.#cache[address * LINE.BYTES + LINE.DEFERRED] !== 0;
    // A read-modify-write is no part of a polling loop. Any other read may be, which only the slow path looks into.
    if (!fromLatch && !hasLine && !this.#loop.passOver()) return REFUSED;
    if (sfr.traps[address] & TRAP_READ && !sfr.register(address)?.isSteady(fromLatch)) return REFUSED;
    if (hasLine) return this.#cacheRead(address, fromLatch);
    return fromLatch || !(sfr.traps[address] & TRAP_READ) ? sfr.bytes[address] : sfr.read(address);
  }

  /** For a write that the cache cannot take. Takes the cycles `left` after the instruction, and gives them anew. */
  write(address: number, value: number, left: number): number {
    const register = this.#sfr.register(address);
    if (!register) return REFUSED;
    const changed = value ^ this.#sfr.bytes[address];
    // Asking costs time, and firmware that works a watched pin mostly goes on doing so. Refusing is always right.
    if (changed & this.#refusedBits[address] && ++this.#refusals % ASK_AGAIN !== 0) return REFUSED;
    if (this.#timers.inUse && register.selfContained) this.flush();
    const line = address * LINE.BYTES;
    const deferrable = this.#cache[line + LINE.DEFERRED] === 0 ? register.deferrable() : 0;
    const deferred = deferrable && deferrable & this.#interrupts.unnoticedBits(address);
    if (!register.selfContained && this.#cache[line + LINE.DEFERRED] === 0) this.#refusedBits[address] = ~deferrable;
    if (deferred === 0 || (value ^ this.#sfr.bytes[address]) & ~deferred) {
      return register.selfContained ? this.#writeNow(register, value, left) : REFUSED;
    }
    // Only the last value of these bits matters, as nothing can see them before the flush.
    this.#cached[this.#count++] = address;
    this.#cache[line + LINE.DEFERRED] = deferred;
    this.#cache[line + LINE.VALUE] = value;
    return (this.#leftAtWrite[0] = left);
  }

  openTimer(timer: number): number {
    this.#timers.open(timer, this.limit);
    return 0;
  }

  /** Makes the deferred writes, at the time of the last. Call it before anything outside the CPU runs. */
  flush(): void {
    if (this.#count > 0 || this.#timers.inUse) this.#writeBack();
  }

  #writeBack(): void {
    this.#loop.forget();
    if (this.#timers.inUse) this.#timers.writeBack(this.limit);
    if (this.#count > 0) this.#time.advanceTo(Math.max(this.#time.cycle, this.limit - this.#leftAtWrite[0]));
    for (let index = 0; index < this.#count; index++) {
      const address = this.#cached[index];
      const line = address * LINE.BYTES;
      this.#sfr.register(address)?.commit(this.#cache[line + LINE.VALUE]);
      this.#cache[line + LINE.DEFERRED] = this.#cache[line + LINE.LATCH_READS] = this.#cache[line + LINE.PINS_READ] = 0;
    }
    this.#count = 0;
  }

  /** Each bit of a read follows only its own stored bit, so two reads tell what any value would give. */
  #cacheRead(address: number, fromLatch: boolean): number {
    const cache = this.#cache;
    const line = address * LINE.BYTES;
    const value = cache[line + LINE.VALUE];
    cache[line + (fromLatch ? LINE.LATCH_READS : LINE.PINS_READ)] = 1;
    if (fromLatch) return value;
    const { bytes } = this.#sfr;
    const stored = bytes[address];
    bytes[address] = stored | cache[line + LINE.DEFERRED];
    cache[line + LINE.WITH_ONES] = this.#sfr.read(address);
    bytes[address] = stored & ~cache[line + LINE.DEFERRED];
    cache[line + LINE.WITH_ZEROS] = this.#sfr.read(address);
    bytes[address] = stored;
    return (value & cache[line + LINE.WITH_ONES]) | (~value & cache[line + LINE.WITH_ZEROS]);
  }

  /** As the slow path does it. The block calls nobody who could see that the CPU's registers are out of date. */
  #writeNow(register: BusRegister, value: number, left: number): number {
    const time = this.#time;
    const cycle = this.limit - left;
    this.flush();
    this.#loop.forget();
    time.advanceTo(cycle);
    register.write(value);
    this.limit = time.sample()
      ? cycle
      : Math.min(time.nextEvent(), this.#timers.latestLimit(0), this.#timers.latestLimit(1));
    return this.limit - cycle;
  }
}
