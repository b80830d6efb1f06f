/**
 * What every master does with time: it waits for a free bus, makes START and STOP conditions, and makes clock pulses
 * that wait for a stretching slave and fall in step with other masters. Its owner supplies the data.
 */
import type { Alarm, Circuit, Driver, ReadonlySignal } from "@tv/sim";
import { BusFollower, put, type BusEvents, type I2cBus } from "./bus.js";

/** `start` tells only of other masters' conditions. After `started` and `fall`, SCL stays low until the next `pulse`. */
export interface MasterEvents extends BusEvents {
  /** The length of one clock pulse, in ticks. */
  period(): number;
  started(repeated: boolean): void;
  /** It is not the firmware, which gets no findings for what it sends. */
  readonly outside?: boolean;
}

/** What a clock pulse carries. */
type Purpose = "bit" | "restart" | "stop";

type Step =
  | "idle"
  | "waiting" // for the bus to be free
  | "arming" // the bus is free; it must stay so for half a period
  | "freeing" // an extra pulse, for a slave that was left holding SDA
  | "starting" // SDA has fallen, and SCL follows
  | "held"
  | "low"
  | "rising" // SCL is released, but someone may be stretching it
  | "high";

export class MasterClock {
  readonly follower: BusFollower;
  readonly #scl: Driver;
  readonly #sda: Driver;
  readonly #events: MasterEvents;
  readonly #running: ReadonlySignal<boolean> | undefined;
  readonly #alarm: Alarm;
  /** `frozen` means that the step is overdue for want of a clock. */
  readonly #state: { step: Step; purpose: Purpose; frozen: boolean };

  constructor(circuit: Circuit, name: string, bus: I2cBus, events: MasterEvents, running?: ReadonlySignal<boolean>) {
    this.#scl = bus.scl.driver();
    this.#sda = bus.sda.driver();
    this.#events = events;
    this.#running = running;
    this.#state = circuit.keep(`${name} clock`, { step: "idle", purpose: "bit", frozen: false });
    const step = (): void => this.#ring();
    this.#alarm = circuit.alarm(`${name} clock`, events.outside ? () => void circuit.findings.excuse(step) : step);
    this.follower = new BusFollower(circuit, name, bus, {
      start: (inMidByte) => this.#sawStart(inMidByte),
      stop: (inMidByte) => {
        events.stop(inMidByte);
        this.#armIfFree();
      },
      rise: (pulses, sda) => this.#sawRise(pulses, sda),
      fall: (pulses) => this.#sawFall(pulses),
    });
    running?.watch(() => {
      if (this.#state.frozen) this.#enter(this.#state.step);
    });
  }

  /** True from our START to our STOP. */
  get ownsBus(): boolean {
    const { step } = this.#state;
    return step !== "idle" && step !== "waiting" && step !== "arming" && step !== "freeing";
  }

  /** True from the call for a bit's pulse to that pulse's end. */
  get clockingBit(): boolean {
    const { step, purpose } = this.#state;
    return purpose === "bit" && (step === "low" || step === "rising" || step === "high");
  }

  /** Makes a START as soon as the bus is free. */
  request(): void {
    if (this.#state.step === "idle") this.#state.step = "waiting";
    this.#armIfFree();
  }

  /** Takes back a request that is still waiting for the bus. */
  withdraw(): void {
    if (this.#state.step === "waiting") this.#state.step = "idle";
  }

  /** Makes the next clock pulse. */
  pulse(purpose: Purpose = "bit"): void {
    this.#state.purpose = purpose;
    this.#enter("low");
    put(this.#sda, purpose !== "stop");
  }

  /** Lets go of both wires at once. */
  release(): void {
    this.#rest("idle");
    put(this.#sda, true);
    put(this.#scl, true);
  }

  /** Begins a step of half a period. */
  #enter(step: Step): void {
    const period = this.#events.period();
    this.#state.step = step;
    this.#state.frozen = false;
    this.#alarm.after(step === "low" ? Math.ceil(period / 2) : Math.floor(period / 2));
  }

  /** Begins a step that only the bus or the owner ends. */
  #rest(step: Step): void {
    this.#state.step = step;
    this.#state.frozen = false;
    this.#alarm.cancel();
  }

  #armIfFree(): void {
    if (this.#state.step === "waiting" && !this.follower.busy && this.#scl.pin.level) this.#enter("arming");
  }

  #ring(): void {
    const state = this.#state;
    if (this.#running?.value === false) state.frozen = true;
    else if (state.step === "arming") this.#takeBus();
    else if (state.step === "freeing" || state.step === "low") {
      this.#rest(state.step === "low" ? "rising" : "waiting");
      put(this.#scl, true);
    } else if (state.step === "starting" || state.purpose === "bit") put(this.#scl, false);
    else if (state.purpose === "restart") this.#makeStart();
    else this.release();
  }

  /** A START that another master has only just begun is joined, and arbitration decides. */
  #takeBus(): void {
    this.#state.purpose = "bit";
    if (this.#sda.pin.level || this.follower.busy) return this.#makeStart();
    this.#enter("freeing");
    put(this.#scl, false);
  }

  #makeStart(): void {
    this.#enter("starting");
    put(this.#sda, false);
  }

  #sawStart(inMidByte: boolean): void {
    const { step, purpose } = this.#state;
    if (step === "high" && purpose === "restart") this.#makeStart();
    else if (step !== "starting") this.#events.start(inMidByte);
  }

  #sawRise(pulses: number, sda: boolean): void {
    if (this.#state.step === "rising") this.#enter("high");
    this.#armIfFree();
    this.#events.rise(pulses, sda);
  }

  #sawFall(pulses: number): void {
    const { step, purpose } = this.#state;
    if (step === "arming") this.#rest("waiting");
    if (step !== "starting" && step !== "high") return this.#events.fall(pulses);
    if (purpose === "stop") return this.release();
    this.#rest("held");
    put(this.#scl, false);
    if (step === "high" && purpose === "bit") return this.#events.fall(pulses);
    this.follower.assume(true);
    this.#events.started(purpose === "restart");
  }
}
