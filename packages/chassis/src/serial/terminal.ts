/**
 * A terminal on two pins, with a typist who sends each byte when the firmware is ready for it. docs/set-files.md has the
 * rules. Not modelled: parity, and flow control.
 */
import type { Cpu, Uart } from "@tv/mcs51-core";
import { Listeners, type Alarm, type Circuit, type Pin, type Unsubscribe } from "@tv/sim";
import { fieldNamed, type SfrBits } from "../sensing.js";
import type { SetPins } from "../set/pins.js";
import { FrameSender, receiveFrames, type FrameFormat } from "./frames.js";
import { ListeningWatch } from "./listening.js";

/** For firmware that measures the rate, or has no UART. */
const USUAL_BAUD = 9600;
/** A UART slower than this has not been given its rate yet. */
const LEAST_BAUD = 20;
const LOOK_SECONDS = 0.002;

/** For how long the firmware must have sent nothing, or at most have been sending, to get a byte that it does not wait for. */
const PATIENCE = {
  /** Its greeting comes first. */
  first: { quiet: 0.005, most: 1 },
  /** It took the last byte without waiting, so it may never wait. */
  none: { quiet: 0, most: 0 },
  /** It waited for the last byte, so it will probably wait again. */
  usual: { quiet: 0.1, most: 1 },
  /** It echoed a line, and is carrying it out. */
  command: { quiet: 60, most: 60 },
  /** With no UART, a byte that is not waited for is lost. */
  unbuffered: { quiet: 1, most: 1 },
};

const isLineEnd = (byte: number): boolean => byte === 0x0d || byte === 0x0a;
/** Ctrl-C and Escape are meant for firmware that is busy. */
const breaksIn = (byte: number): boolean => byte === 0x03 || byte === 0x1b;
const isSameLetter = (a: number, b: number): boolean => (a | 0x20) === (b | 0x20);

/** Where a {@link Terminal} is. */
export interface TerminalWiring {
  readonly cpu: Cpu | undefined;
  /** The chip's UART, if it is on these pins. */
  readonly uart: Uart | undefined;
  readonly pins: SetPins;
  readonly rxd: Pin;
  readonly txd: Pin;
  readonly baud: number | undefined;
}

/** The terminal of a set. */
export class Terminal {
  /** The chip's pins that it sends to and listens to. */
  readonly rxd: Pin;
  readonly txd: Pin;
  /** Without it, the terminal follows the UART's rate. */
  readonly baud: number | undefined;
  readonly #circuit: Circuit;
  readonly #uart: Uart | undefined;
  readonly #sender: FrameSender;
  readonly #watch: ListeningWatch | undefined;
  readonly #nextLook: Alarm;
  readonly #received = new Listeners<number>();
  readonly #state = {
    queue: [] as number[],
    taken: 0,
    /** How many bytes at the head of the queue a person has just typed. */
    typed: 0,
    /** The last byte sent, or -1. */
    last: -1,
    /** Whether the firmware waited for it, and whether it has echoed any of this line. */
    waited: false,
    echoes: false,
    /** It has just echoed that byte. */
    echoed: false,
    /** The ticks since which the UART could have taken a byte, or -1, and at which it last sent one. */
    readySince: -1,
    heardAt: 0,
    misframed: 0,
  };
  #flags: Partial<Record<"RI" | "REN" | "ES", SfrBits>> | undefined;

  /** @internal */
  constructor(circuit: Circuit, { cpu, uart, pins, rxd, txd, baud }: TerminalWiring) {
    this.rxd = rxd;
    this.txd = txd;
    this.baud = baud;
    this.#circuit = circuit;
    this.#uart = uart;
    const state = circuit.keep("terminal", this.#state, () => void (this.pending > 0 && this.#follow()));
    this.#watch = cpu && new ListeningWatch(circuit, cpu);
    this.#nextLook = circuit.alarm("terminal", () => this.#consider());
    const drive = (high: boolean): void => (high ? pins.release(rxd.name) : pins.drive(rxd.name, 0));
    this.#sender = new FrameSender(circuit, drive, () => this.#sent());

    const heard = (byte: number, framed = true): void => {
      state.heardAt = circuit.clock.now;
      state.misframed += Number(!framed);
      this.#received.call(byte);
    };
    if (uart && baud === undefined) uart.onTransmit((byte) => heard(byte));
    else receiveFrames(circuit, txd, () => this.#format(USUAL_BAUD), heard);
  }

  /** The bytes that are not sent yet. */
  get pending(): number {
    return this.#state.queue.length - this.#state.taken;
  }

  /** Whether it has sent anything. */
  get hasSent(): boolean {
    return this.#state.last >= 0;
  }

  /** The frames that came with no stop bit, as they do at a wrong rate. */
  get misframed(): number {
    return this.#state.misframed;
  }

  /**
   * Queues bytes for the firmware. Bit 8 of a value is the ninth bit of modes 2 and 3.
   * @param options - `typed` is for keys that a person has just pressed, which go even to firmware that is busy.
   */
  send(bytes: Iterable<number>, { typed = false } = {}): void {
    const values = Array.from(bytes);
    if (!values.every(Number.isInteger)) throw new TypeError("a terminal sends bytes; encode text with TextEncoder");
    const state = this.#state;
    if (typed && this.pending === state.typed) state.typed += values.length;
    state.queue = state.queue.slice(state.taken).concat(values);
    state.taken = 0;
    this.#follow();
    this.#consider();
  }

  /** Calls `listener` with each byte that the firmware sends. */
  onReceive(listener: (byte: number) => void): Unsubscribe {
    return this.#received.add(listener);
  }

  /** Starts to follow the firmware. A set that is sent nothing never pays for it. */
  #follow(): void {
    if (this.#flags) return;
    const circuit = this.#circuit;
    const [RI, REN, ES] = this.#uart ? ["RI", "REN", "ES"].map((name) => fieldNamed(circuit, name)) : [];
    this.#flags = { RI, REN, ES };
    const consider = (): void => this.#consider();
    const port = fieldNamed(circuit, this.rxd.name);
    if (port) this.#watch?.follow("RXD", port, () => this.pending > 0 && !this.#sender.busy, consider);
    if (!RI) return;
    this.#watch?.follow("RI", RI, () => this.pending > 0 && !this.#isSet(RI), consider);
    circuit.sfr.observe(RI.address, { written: consider });
    const buffer = circuit.sfr.registers.find(({ name }) => name === "SBUF");
    if (buffer) circuit.sfr.observe(buffer.address, { written: (byte) => this.#noteEcho(byte) });
  }

  #isSet(flag: SfrBits | undefined): boolean {
    return flag !== undefined && (this.#circuit.sfr.bytes[flag.address] & flag.mask) !== 0;
  }

  #format(otherwise: number): FrameFormat {
    return { baud: this.baud ?? otherwise, dataBits: this.#uart?.format.dataBits ?? 8 };
  }

  /** Firmware that echoes a character of a line wants the next. */
  #noteEcho(byte: number): void {
    const state = this.#state;
    state.heardAt = this.#circuit.clock.now;
    if (isLineEnd(state.last) || !isSameLetter(byte, state.last)) return;
    state.echoes = state.echoed = true;
    this.#consider();
  }

  #patience(): (typeof PATIENCE)["first"] {
    const { queue, taken, typed, last, waited, echoes } = this.#state;
    if (typed > 0 || this.#isSet(this.#flags?.ES)) return PATIENCE.none;
    if (!this.#uart) return PATIENCE.unbuffered;
    if (last < 0) return PATIENCE.first;
    if (!waited) return PATIENCE.none;
    return isLineEnd(last) && echoes && !breaksIn(queue[taken]) ? PATIENCE.command : PATIENCE.usual;
  }

  #consider(): void {
    if (this.pending === 0 || this.#sender.busy) return;
    const { clock } = this.#circuit;
    const state = this.#state;
    const uart = this.#uart;
    const awaited = this.#watch?.awaited;
    if (awaited === "RXD") return this.#sender.send(this.#take(), this.#format(USUAL_BAUD));

    const enabled = !uart || (this.#isSet(this.#flags?.REN) && !this.#isSet(this.#flags?.RI));
    // Mode 0 is a shift register, which the chip clocks: there are no frames.
    if (enabled && uart?.format.mode === 0) return uart.receive(state.queue.splice(state.taken));
    const baud = uart?.baud("receiver") ?? USUAL_BAUD;
    if (!enabled || baud < LEAST_BAUD) state.readySince = -1;
    else {
      if (state.readySince < 0) state.readySince = clock.now;
      const { quiet, most } = this.#patience();
      // A byte that is being sent is heard of only at its ends.
      const silence = quiet > 0 ? clock.ticks(quiet + 11 / baud) : 0;
      const due = Math.min(Math.max(state.readySince, state.heardAt) + silence, state.readySince + clock.ticks(most));
      if (awaited || state.echoed || clock.now >= due) return this.#sender.send(this.#take(), this.#format(baud));
    }
    this.#nextLook.after(clock.ticks(LOOK_SECONDS));
  }

  #take(): number {
    const state = this.#state;
    state.echoes &&= !isLineEnd(state.last) || isLineEnd(state.queue[state.taken]);
    state.last = state.queue[state.taken++];
    state.typed = Math.max(0, state.typed - 1);
    state.waited = Boolean(this.#watch?.awaited);
    state.echoed = false;
    state.readySince = -1;
    if (this.pending === 0) state.queue.length = state.taken = 0;
    this.#watch?.forget();
    this.#nextLook.cancel();
    return state.last;
  }

  #sent(): void {
    this.#state.waited ||= Boolean(this.#watch?.awaited);
    this.#watch?.forget();
    this.#consider();
  }
}
