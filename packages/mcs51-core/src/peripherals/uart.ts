/**
 * The 80C51's serial port in modes 0 to 3 (Data Handbook IC20, standard serial interface), at its pins and as bytes.
 * Not modelled: the majority vote of three samples, for which the middle one stands.
 */
import { checkArgument, Listeners, relocate } from "@tv/sim";
import type { Circuit, Clock, Driver, Pin, Registers, Unsubscribe } from "@tv/sim";
import { TICKS_PER_CYCLE, type CycleOptions } from "../machine-cycle.js";
import type { PulseSource } from "./counter.js";
import type { RequestFlags } from "./interrupt-sources.js";
import { EIGHT_BIT_MODE, FIXED_RATE_MODE, FRAME_BITS, REGISTERS, SHIFT_MODE, SHIFT_STEPS } from "./uart-registers.js";
import { CRYSTAL, Shifter, type Pacing } from "./uart-shifter.js";
import { Transmitter } from "./uart-transmitter.js";

const FROM_PIN = -1;
/** The clocks after the crystal. */
const TIMER_1 = 1;
const TIMER_2 = 2;

/** The pins and the clocks of a {@link Uart}. */
export interface UartOptions extends CycleOptions {
  /** Other addresses than 98H and 99H. */
  readonly addresses?: { readonly SCON?: number; readonly SBUF?: number };
  readonly rxd: Driver;
  readonly txd: Driver;
  readonly timer1: PulseSource;
  readonly timer2?: { readonly baudClock: PulseSource; clocks(half: "receiver" | "transmitter"): boolean };
}

/** The frames that a {@link Uart} is set for. In modes 1 to 3 each has a start bit and one stop bit. */
export interface UartFormat {
  /** In mode 0 it is a shift register, with its data on RXD and its clock on TXD. */
  readonly mode: number;
  readonly dataBits: 8 | 9;
}

/** The serial port of a plain 80C51 or 80C52. */
export class Uart {
  /** RI and TI, while SCON is at 98H. */
  static readonly interrupt: RequestFlags = {
    address: REGISTERS.SCON.address,
    mask: REGISTERS.SCON.fields.RI.mask | REGISTERS.SCON.fields.TI.mask,
    clearedBy: "software",
  };
  /** RI and TI, for its row of the interrupt table. */
  readonly interrupt: RequestFlags;
  readonly pins: { readonly rxd: Pin; readonly txd: Pin };
  readonly #clock: Clock;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #wiring: UartOptions;
  readonly #transmitter: Transmitter;
  readonly #receiver: Shifter;
  readonly #sent = new Listeners<number>();
  readonly #state;

  constructor(circuit: Circuit, wiring: UartOptions) {
    const { clock } = circuit;
    const { timer1, timer2, rxd, txd } = (this.#wiring = wiring);
    const drivers = [rxd, txd].every((it) => typeof it?.drive === "function");
    checkArgument(drivers, "a UART's rxd and txd are drivers, such as port.alternative(0)", rxd);
    checkArgument(typeof timer1?.tickOf === "function", "a UART needs the controller's timer1", timer1);
    this.pins = { rxd: rxd.pin, txd: txd.pin };
    this.#clock = clock;
    const crystal: PulseSource = { pulses: () => clock.now, tickOf: (tick) => tick, interval: () => 1 };
    const clocks = timer2 ? [crystal, timer1, timer2.baudClock] : [crystal, timer1];
    this.#registers = circuit.sfr.claim("UART", relocate(REGISTERS, wiring.addresses), {
      SCON: {
        written: () => {
          transmitter.stopCoasting();
          this.#listen();
        },
      },
      SBUF: {
        written: (value, received) => {
          SBUF.value = received;
          transmitter.send(value | (this.#mode >= FIXED_RATE_MODE ? SCON.TB8 << 8 : 0));
        },
      },
    });
    const { SCON, SBUF } = this.#registers;
    this.interrupt = { ...Uart.interrupt, address: SCON.address };
    const transmitter = (this.#transmitter = new Transmitter(circuit, {
      rxd,
      txd,
      pacing: this.#pacing("transmitter", clocks),
      mode: () => this.#mode,
      sharesPins: () => SCON.REN === 1,
      sent: (bits) => {
        SCON.TI = 1;
        this.#sent.call(bits);
      },
    }));
    const receiver = new Shifter(circuit, "UART receiver", this.#pacing("receiver", clocks), () => this.#receiveStep());
    this.#receiver = receiver;
    receiver.state.pulse = -Infinity;
    const state = {
      transmitter: transmitter.shifter.state,
      receiver: receiver.state,
      /** The frame that the receiver is taking from the queue, in place of its pin. */
      incoming: FROM_PIN,
      queue: [] as number[],
      taken: 0,
    };
    this.#state = circuit.keep("UART", state, () => transmitter.restored());

    for (const source of clocks) {
      source.onChange?.(() => {
        transmitter.schedule();
        receiver.schedule();
      });
    }
    const enabled = (): boolean => SCON.REN === 1 && this.#mode !== SHIFT_MODE;
    const edge = (high: boolean): void => {
      if (!high && enabled() && !receiver.busy) this.#startReceiving(FROM_PIN);
    };
    rxd.pin.watch(edge, { needsEdges: enabled });
    circuit.onReset(() => {
      receiver.finish();
      transmitter.reset();
    });
  }

  get format(): UartFormat {
    return { mode: this.#mode, dataBits: this.#mode >= FIXED_RATE_MODE ? 9 : 8 };
  }

  /**
   * Bits a second as the registers now stand, or 0 while its timer is stopped, counts edges, or is in a first period
   * that is longer than those that follow.
   */
  baud(half: "receiver" | "transmitter" = "transmitter"): number {
    checkArgument(half === "receiver" || half === "transmitter", 'uart.baud takes "receiver" or "transmitter"', half);
    const stepTicks = (half === "receiver" ? this.#receiver : this.#transmitter.shifter).stepTicks(this.#clock.now);
    return this.#clock.hz / (this.#mode === SHIFT_MODE ? 2 * stepTicks : stepTicks);
  }

  /**
   * Queues bytes for the firmware. Each takes one frame's time, and begins only while REN is set and RI is clear, so
   * none is lost. Bit 8 of a value is the ninth bit of modes 2 and 3.
   */
  receive(bytes: Iterable<number>): void {
    const expected = "uart.receive takes bytes, such as [0x41] or what a TextEncoder gives";
    checkArgument(typeof bytes === "object" && Symbol.iterator in Object(bytes), expected, bytes);
    const values = [...bytes];
    for (const value of values) checkArgument(Number.isInteger(value), expected, value);
    const state = this.#state;
    for (const value of values) state.queue.push(value);
    // In mode 0, a reception from the pin that has not shifted yet takes the first of them in its place.
    if (this.#mode === SHIFT_MODE && state.receiver.step === 0 && state.incoming === FROM_PIN) this.#receiver.finish();
    this.#listen();
  }

  /** Calls `listener` with each byte as TI is set for it. TB8 comes as the ninth bit in modes 2 and 3. */
  onTransmit(listener: (byte: number, ninthBit: boolean) => void): Unsubscribe {
    checkArgument(typeof listener === "function", "uart.onTransmit takes a function", listener);
    return this.#sent.add((value) => listener(value & 0xff, value > 0xff));
  }

  get #mode(): number {
    const { SCON } = this.#registers;
    return (SCON.SM0 << 1) | SCON.SM1;
  }

  #pacing(half: "receiver" | "transmitter", clocks: readonly PulseSource[]): Pacing {
    const { timer2, ticksPerCycle = TICKS_PER_CYCLE } = this.#wiring;
    const { PCON, SCON } = this.#registers;
    return {
      clocks,
      clock: () => (!SCON.SM1 ? CRYSTAL : timer2?.clocks(half) ? TIMER_2 : TIMER_1),
      stepLength(clock) {
        if (clock !== CRYSTAL) return clock === TIMER_1 ? 32 >> PCON.SMOD : 16;
        return SCON.SM0 ? ((16 * ticksPerCycle) / 3) >> PCON.SMOD : ticksPerCycle / 2;
      },
    };
  }

  /** Starts on a queued byte, or in mode 0 on the pin, if the receiver is ready. */
  #listen(): void {
    const state = this.#state;
    const { SCON } = this.#registers;
    if (!SCON.REN) return this.#receiver.finish();
    if (SCON.RI || this.#receiver.busy) return;
    if (state.taken < state.queue.length) this.#startReceiving(state.queue[state.taken] & 0x1ff);
    else if (this.#mode === SHIFT_MODE) this.#startReceiving(FROM_PIN);
  }

  #startReceiving(incoming: number): void {
    const receiver = this.#receiver;
    const { pulses: now, stepLength: length } = receiver;
    const start = incoming === FROM_PIN ? now : this.#senderReadyAt(now, length);
    this.#state.incoming = incoming;
    receiver.load(0, this.#mode === SHIFT_MODE ? now + length : start + length / 2);
    receiver.schedule();
  }

  /** RI is set in the middle of the tenth bit, but the sender finishes its frame before it starts another. */
  #senderReadyAt(now: number, length: number): number {
    const { pulse } = this.#state.receiver;
    if (this.#receiver.clockChanged || pulse > now) return now;
    return Math.max(now, pulse + length / 2 + (this.#mode === EIGHT_BIT_MODE ? 0 : length));
  }

  /** Takes one bit of a frame, in which the start bit is number 0. */
  #sample(index: number): number {
    const { incoming, receiver } = this.#state;
    const stopBit = this.#mode === EIGHT_BIT_MODE ? 1 << (FRAME_BITS - 1) : 0;
    const level =
      incoming === FROM_PIN ? Number(this.#wiring.rxd.pin.level) : (((incoming << 1) | stopBit) >> index) & 1;
    receiver.bits |= level << index;
    return level;
  }

  #receiveStep(): void {
    const { step } = this.#state.receiver;
    if (this.#mode === SHIFT_MODE) {
      if (step >= SHIFT_STEPS - 1) return this.#deliver(true);
      if (step > 2 && step & 1) this.#sample(step >> 1);
      if (step >= 2) this.#wiring.txd.drive(step & 1 ? "released" : "low");
    } else {
      const level = this.#sample(step);
      if (step === 0 && level) return this.#deliver(false);
      if (step >= FRAME_BITS - 1) return this.#deliver(!this.#registers.SCON.SM2 || level === 1);
    }
    this.#receiver.advance();
  }

  #deliver(accepted: boolean): void {
    const state = this.#state;
    const { SCON, SBUF } = this.#registers;
    this.#receiver.finish();
    if (state.incoming !== FROM_PIN && ++state.taken === state.queue.length) state.queue.length = state.taken = 0;
    if (accepted && !SCON.RI) {
      SBUF.value = state.receiver.bits >> 1;
      if (this.#mode !== SHIFT_MODE) SCON.RB8 = state.receiver.bits >> (FRAME_BITS - 1);
      SCON.RI = 1;
    }
    this.#listen();
  }
}
