/** The past of a run: snapshots, and everything that was done to the set from outside, so that it can be run again. */
import type { Machine } from "@tv/chassis";
import type { Clock, Snapshot } from "@tv/sim";

const CHECKPOINT_SECONDS = 0.1;
const MOST_INPUTS = 10_000;

interface Checkpoint {
  readonly tick: number;
  /** How many of the inputs it has had. */
  applied: number;
  readonly state: Snapshot;
}

export class History {
  readonly #machine: Machine;
  readonly #clock: Clock;
  readonly #most: number;
  readonly #interval: number;
  /** Both in the order of time. */
  #checkpoints: Checkpoint[] = [];
  readonly #inputs: { tick: number; apply: () => void }[] = [];
  #applied = 0;
  #end = 0;
  /** The tick at which `catchUp` next has work. */
  due = 0;

  constructor(machine: Machine, mostCheckpoints: number) {
    this.#machine = machine;
    this.#clock = machine.circuit.clock;
    this.#most = Math.max(2, mostCheckpoints);
    this.#interval = this.#clock.ticks(CHECKPOINT_SECONDS);
    this.catchUp();
  }

  /** The earliest tick that can be gone back to. */
  get start(): number {
    return this.#checkpoints[0].tick;
  }

  /** The latest tick that has been reached, unless an input has since replaced that future. */
  get end(): number {
    return Math.max(this.#end, this.#clock.now);
  }

  get checkpoints(): number {
    return this.#checkpoints.length;
  }

  /** Does something to the set now, and whenever this moment is run through again. What came after is forgotten. */
  record(apply: () => void): void {
    const tick = this.#clock.now;
    apply();
    this.#end = tick;
    this.#checkpoints = this.#checkpoints.filter((it) => it.tick <= tick);
    this.#inputs.length = this.#applied;
    this.#applied = this.#inputs.push({ tick, apply });
    if (this.#applied > MOST_INPUTS) this.#forgetOldest();
    this.catchUp();
  }

  /** Applies the inputs of this moment, and takes a snapshot if the last is old enough. Call it between runs. */
  catchUp(): void {
    const { now } = this.#clock;
    const inputs = this.#inputs;
    while (this.#applied < inputs.length && inputs[this.#applied].tick <= now) inputs[this.#applied++].apply();
    const index = this.#indexAt(now);
    let latest = index < 0 ? -Infinity : this.#checkpoints[index].tick;
    if (now - latest >= this.#interval) {
      this.#checkpoints.splice(index + 1, 0, this.#checkpoint());
      latest = now;
      if (this.#checkpoints.length > this.#most) this.#thin();
    }
    this.due = Math.min(latest + this.#interval, inputs.at(this.#applied)?.tick ?? Infinity);
  }

  /** Goes to the last snapshot at or before a tick, or to the first. */
  restore(tick: number): void {
    const { state, applied } = this.#checkpoints[Math.max(0, this.#indexAt(tick))];
    this.#end = this.end;
    this.#machine.restore(state);
    this.#applied = applied;
    this.catchUp();
  }

  #checkpoint(): Checkpoint {
    return { tick: this.#clock.now, applied: this.#applied, state: this.#machine.save() };
  }

  #indexAt(tick: number): number {
    return this.#checkpoints.filter((it) => it.tick <= tick).length - 1;
  }

  /** Drops the snapshot that leaves the smallest gap for its distance from now, so the near past stays quick to reach. */
  #thin(): void {
    const all = this.#checkpoints;
    const costs = all.slice(1, -1).map(({ tick }, index) => {
      return (all[index + 2].tick - all[index].tick) / Math.abs(this.#clock.now - tick);
    });
    all.splice(costs.indexOf(Math.min(...costs)) + 1, 1);
  }

  #forgetOldest(): void {
    const kept = this.#checkpoints.filter(({ applied }) => applied >= MOST_INPUTS / 2);
    this.#checkpoints = kept.length > 0 ? kept : [this.#checkpoint()];
    const { applied } = this.#checkpoints[0];
    this.#inputs.splice(0, applied);
    this.#applied -= applied;
    for (const checkpoint of this.#checkpoints) checkpoint.applied -= applied;
  }
}
