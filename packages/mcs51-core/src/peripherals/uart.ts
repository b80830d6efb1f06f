/**
 * The 80C51's serial port in modes 0 to 3 (Data Handbook IC20, standard serial interface), at its pins and as bytes.
 * Not modelled: the majority vote of three samples, for which the middle one stands.
 */
import {
  bit,
  checkArgument,
  Listeners,
  relocate,
  type Alarm,
  type Circuit,
  type Driver,
  type Pin,
  type Registers,
  type RegisterTable,
  type Unsubscribe,
} from "@tv/sim";
import { TICKS_PER_CYCLE, type CycleOptions } from "../machine-cycle.js";
import { PCON } from "../shared-registers.js";
import type { PulseSource } from "./counter.js";
import type { RequestFlags } from "./interrupt-sources.js";

const REGISTERS = {
  PCON: { ...PCON, fields: { SMOD: bit(7, "Double the bit rate") } },
  SCON: {
    address: 0x98,
    about: "Serial port control",
    fields: {
      SM0: bit(7, "Mode, high bit"),
      SM1: bit(6, "Mode, low bit"),
      SM2: bit(5, "Accept only frames whose ninth bit, or stop bit in mode 1, is 1"),
      REN: bit(4, "Enable reception"),
      TB8: bit(3, "The ninth bit to send"),
      RB8: bit(2, "The ninth bit received, or the stop bit in mode 1"),
      TI: bit(1, "A byte has been sent"),
      RI: bit(0, "A byte has been received"),
    },
  },
  SBUF: { address: 0x99, about: "Serial data: a write sends, and a read gives the byte received" },
} satisfies RegisterTable;

const SHIFT_MODE = 0;
const EIGHT_BIT_MODE = 1;
const FIXED_RATE_MODE = 2;
/** A start bit, eight data bits, and the ninth bit or the stop bit. */
const FRAME_BITS = 10;
/** Mode 0 goes in half cycles: one idle cycle, eight with a clock pulse each, and the flag in the tenth. */
const SHIFT_STEPS = 19;
const IDLE = -1;
const FROM_PIN = -1;

type Half = "receiver" | "transmitter";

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

/** One half's way through a frame. */
interface Shifter {
  /** The next bit, or half cycle in mode 0. */
  step: number;
  /** The frame, first bit lowest. */
  bits: number;
  /** Which of the clocks paces it, and the pulse of that clock at which the next step comes. */
  clock: number;
  pulse: number;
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
  readonly #hz: number;
  readonly #ticksPerCycle: number;
  readonly #changed = new Listeners();
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #wiring: UartOptions;
  /** The crystal, timer 1, and any timer 2. */
  readonly #clocks: readonly PulseSource[];
  readonly #alarms: Record<Half, Alarm>;
  readonly #sent = new Listeners<number>();
  readonly #state = {
    transmitter: { step: IDLE, bits: 0, clock: 0, pulse: 0 } satisfies Shifter,
    receiver: { step: IDLE, bits: 0, clock: 0, pulse: -Infinity } satisfies Shifter,
    /** The frame that the receiver is taking from the queue, in place of its pin. */
    incoming: FROM_PIN,
    queue: [] as number[],
    taken: 0,
    unread: false,
  };

  constructor(circuit: Circuit, wiring: UartOptions) {
    const { clock } = circuit;
    const { timer1, timer2, rxd, txd } = (this.#wiring = wiring);
    this.pins = { rxd: rxd.pin, txd: txd.pin };
    this.#hz = clock.hz;
    this.#ticksPerCycle = wiring.ticksPerCycle ?? TICKS_PER_CYCLE;
    const state = circuit.keep("UART", this.#state);
    const crystal: PulseSource = { pulses: () => clock.now, tickOf: (tick) => tick, interval: () => 1 };
    this.#clocks = timer2 ? [crystal, timer1, timer2.baudClock] : [crystal, timer1];
    this.#alarms = {
      transmitter: circuit.alarm("UART transmitter", () => this.#transmitStep()),
      receiver: circuit.alarm("UART receiver", () => this.#receiveStep()),
    };
    this.#registers = circuit.sfr.claim("UART", relocate(REGISTERS, wiring.addresses), {
      SCON: {
        written: () => {
          this.#listen();
          this.#changed.call();
        },
      },
      SBUF: {
        read: () => this.#noteRead(),
        steadyUntil: () => Infinity,
        written: (value, received) => {
          this.#registers.SBUF.value = received;
          this.#transmit(value);
        },
      },
    });
    this.interrupt = { ...Uart.interrupt, address: this.#registers.SCON.address };
    for (const source of this.#clocks) {
      source.onChange?.(() => {
        this.#schedule("transmitter");
        this.#schedule("receiver");
      });
    }
    const edge = (high: boolean): void => {
      if (!high && this.receiverEnabled && state.receiver.step === IDLE) this.#startReceiving(FROM_PIN);
    };
    rxd.pin.watch(edge, { needsEdges: () => this.receiverEnabled });
    circuit.onReset(() => {
      for (const half of ["transmitter", "receiver"] as const) this.#finish(half);
      rxd.drive("released");
      txd.drive("released");
      state.unread = false;
      this.#changed.call();
    });
  }

  get format(): UartFormat {
    return { mode: this.#mode, dataBits: this.#mode >= FIXED_RATE_MODE ? 9 : 8 };
  }

  /** Whether a start bit on RXD begins a frame: REN is set, in mode 1, 2 or 3. */
  get receiverEnabled(): boolean {
    return this.#registers.SCON.REN === 1 && this.#mode !== SHIFT_MODE;
  }

  /** Whether SBUF holds a byte that the firmware has not read. */
  get unread(): boolean {
    return this.#state.unread;
  }

  /** Whether a frame can come with nothing lost: the receiver is enabled, RI is clear, and SBUF has been read. */
  get listening(): boolean {
    return this.receiverEnabled && !this.#registers.SCON.RI && !this.unread;
  }

  /** Bits a second as the registers now stand, or 0 while the timer that paces it is stopped or counts edges. */
  baud(half: "receiver" | "transmitter" = "transmitter"): number {
    checkArgument(half in this.#alarms, 'uart.baud takes "receiver" or "transmitter"', half);
    const steps = this.#mode === SHIFT_MODE ? 2 : 1;
    return this.#hz / (steps * this.#stepLength(half) * (this.#clocks[this.#clockOf(half)].interval?.() ?? Infinity));
  }

  /** Calls `listener` when `format` or `listening` may have changed. */
  onChange(listener: () => void): Unsubscribe {
    return this.#changed.add(listener);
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
    if (this.#mode === SHIFT_MODE && state.receiver.step === 0 && state.incoming === FROM_PIN) this.#finish("receiver");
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

  #clockOf(half: Half): number {
    if (this.#mode === SHIFT_MODE || this.#mode === FIXED_RATE_MODE) return 0;
    return this.#wiring.timer2?.clocks(half) ? 2 : 1;
  }

  /** The pulses of its clock in one step. */
  #stepLength(half: Half): number {
    if (this.#mode === SHIFT_MODE) return this.#ticksPerCycle / 2;
    const { SMOD } = this.#registers.PCON;
    const clock = this.#clockOf(half);
    return clock === 0 ? ((16 * this.#ticksPerCycle) / 3) >> SMOD : clock === 1 ? 32 >> SMOD : 16;
  }

  #schedule(half: Half): void {
    const shifter = this.#state[half];
    if (shifter.step === IDLE) return;
    const clock = this.#clockOf(half);
    if (clock !== shifter.clock) {
      shifter.clock = clock;
      shifter.pulse = this.#clocks[clock].pulses() + this.#stepLength(half);
    }
    this.#alarms[half].at(this.#clocks[clock].tickOf(shifter.pulse));
  }

  /** Begins a frame, with its first step at the pulse that `first` works out. */
  #begin(half: Half, bits: number, first: (now: number, length: number) => number): void {
    const clock = this.#clockOf(half);
    const pulse = first(this.#clocks[clock].pulses(), this.#stepLength(half));
    Object.assign(this.#state[half], { step: 0, bits, clock, pulse });
    this.#schedule(half);
  }

  #continue(half: Half): void {
    this.#state[half].step++;
    this.#state[half].pulse += this.#stepLength(half);
    this.#schedule(half);
  }

  #finish(half: Half): void {
    this.#state[half].step = IDLE;
    this.#alarms[half].cancel();
  }

  /** The bit times are those of a free-running divider, not of the write. */
  #transmit(byte: number): void {
    const ninth = this.#mode >= FIXED_RATE_MODE ? this.#registers.SCON.TB8 : 0;
    this.#begin("transmitter", byte | (ninth << 8), (now, length) => (Math.floor(now / length) + 1) * length);
  }

  #transmitStep(): void {
    const { step, bits } = this.#state.transmitter;
    const { rxd, txd } = this.#wiring;
    const mode = this.#mode;
    const last = mode === SHIFT_MODE ? SHIFT_STEPS - 1 : mode === EIGHT_BIT_MODE ? FRAME_BITS - 1 : FRAME_BITS;
    if (step >= last) {
      this.#finish("transmitter");
      rxd.drive("released");
      txd.drive("released");
      this.#registers.SCON.TI = 1;
      return this.#sent.call(bits);
    }
    if (mode !== SHIFT_MODE) txd.drive((bits << 1) & (1 << step) ? "released" : "low");
    else if (this.#shiftClock(step) === "low") rxd.drive(bits & (1 << ((step >> 1) - 1)) ? "released" : "low");
    this.#continue("transmitter");
  }

  /** Drives mode 0's clock for a half cycle, and returns the level if it is one of the eight pulses. */
  #shiftClock(step: number): "low" | "released" | undefined {
    if (step < 2) return undefined;
    const drive = step & 1 ? "released" : "low";
    this.#wiring.txd.drive(drive);
    return drive;
  }

  /** Starts on a queued byte, or in mode 0 on the pin, if the receiver is ready. */
  #listen(): void {
    const state = this.#state;
    const { SCON } = this.#registers;
    if (!SCON.REN) return this.#finish("receiver");
    if (SCON.RI || state.receiver.step !== IDLE) return;
    if (state.taken < state.queue.length) this.#startReceiving(state.queue[state.taken] & 0x1ff);
    else if (this.#mode === SHIFT_MODE) this.#startReceiving(FROM_PIN);
  }

  #startReceiving(incoming: number): void {
    this.#state.incoming = incoming;
    this.#begin("receiver", 0, (now, length) => {
      if (this.#mode === SHIFT_MODE) return now + length;
      return (incoming === FROM_PIN ? now : this.#senderReadyAt(now, length)) + length / 2;
    });
  }

  /** RI is set in the middle of the tenth bit, but the sender finishes its frame before it starts another. */
  #senderReadyAt(now: number, length: number): number {
    const { clock, pulse } = this.#state.receiver;
    if (clock !== this.#clockOf("receiver") || pulse > now) return now;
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
      this.#shiftClock(step);
    } else {
      const level = this.#sample(step);
      if (step === 0 && level) return this.#deliver(false);
      if (step >= FRAME_BITS - 1) return this.#deliver(!this.#registers.SCON.SM2 || level === 1);
    }
    this.#continue("receiver");
  }

  #deliver(accepted: boolean): void {
    const state = this.#state;
    const { SCON, SBUF } = this.#registers;
    this.#finish("receiver");
    if (state.incoming !== FROM_PIN && ++state.taken === state.queue.length) state.queue.length = state.taken = 0;
    if (accepted && !SCON.RI) {
      SBUF.value = state.receiver.bits >> 1;
      if (this.#mode !== SHIFT_MODE) SCON.RB8 = state.receiver.bits >> (FRAME_BITS - 1);
      SCON.RI = 1;
      state.unread = true;
    }
    this.#listen();
    this.#changed.call();
  }

  #noteRead(): void {
    if (!this.#state.unread) return;
    this.#state.unread = false;
    this.#changed.call();
  }
}
