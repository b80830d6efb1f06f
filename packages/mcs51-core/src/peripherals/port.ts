/**
 * A port, with latch and pins apart (Data Handbook IC20, port structures; SAA55xx data sheet, 11).
 * Every pin has a pull-up resistor, inside the chip or outside, so open-drain and quasi-bidirectional pins act alike.
 * Not modelled: the brief strong pull-up of a quasi-bidirectional pin.
 */
import { bit, checkArgument, WiringError, type Circuit, type Drive, type Driver, type Pin } from "@tv/sim";
import type { RegisterHooks, RegisterSpec } from "@tv/sim";

/** The options of {@link Port}. */
export interface PortOptions {
  /** It gives the port its name. */
  readonly number: number;
  /** By default, the usual one for ports 0 to 3. */
  readonly address?: number;
  /** A bit for each line that has a pin; all eight by default. The others read as their latch. */
  readonly lines?: number;
  /** The address of PnCFGA, with PnCFGB after it, on a part whose pins each have four configurations. */
  readonly configuration?: number;
  /** A bit for each line that is open-drain however it is configured, as the I2C lines are. */
  readonly openDrainOnly?: number;
  /** A bit for each line whose alternative function takes the pin over. On the others, a 0 in the latch wins. */
  readonly takenOver?: number;
}

const P0 = 0x80;
const PORT_SPACING = 0x10;
const WIDTH = 8;
const CONFIGURATIONS = "00 open-drain, 01 quasi-bidirectional, 10 input, 11 push-pull";

const isSteady = (pin: Pin | undefined): boolean => pin?.steady ?? true;

/** Up to eight pins behind one SFR. */
export class Port {
  /** Such as `P1`. */
  readonly name: string;
  /** The address of its SFR. */
  readonly address: number;
  readonly #drivers: (Driver | undefined)[] = [];
  readonly #pins: (Pin | undefined)[];
  /** Firmware works its ports all the time, so their registers are read from the bytes themselves. */
  readonly #bytes: Uint8Array;
  /** The addresses of PnCFGA and PnCFGB. */
  readonly #configuration: { readonly a: number; readonly b: number } | undefined;
  readonly #lines: number;
  readonly #openDrainOnly: number;
  readonly #takenOver: number;
  /** What the alternative functions drive, with a bit for each line. */
  readonly #alternative = { low: 0, high: 0 };
  /** The latch as the pins were last given it. */
  #driven = 0xff;

  constructor(
    circuit: Circuit,
    {
      number,
      address = P0 + number * PORT_SPACING,
      lines = 0xff,
      configuration,
      openDrainOnly = 0,
      takenOver = 0,
    }: PortOptions,
  ) {
    checkArgument(Number.isInteger(number) && number >= 0, "a port needs a number", number);
    const name = (this.name = `P${number}`);
    this.#bytes = circuit.sfr.bytes;
    this.#lines = lines;
    this.#openDrainOnly = openDrainOnly;
    this.#takenOver = takenOver;
    circuit.keep(`${name} alternative functions`, this.#alternative, () => (this.#driven = this.#bytes[this.address]));
    const indices = Array.from({ length: WIDTH }, (_, line) => line);
    this.#drivers = indices.map((line) => (lines & (1 << line) ? circuit.pin(`${name}.${line}`).driver() : undefined));
    this.#pins = this.#drivers.map((driver) => driver?.pin);

    const driveLines = (changed: number): void => {
      this.#driven = this.#bytes[this.address];
      for (let line = 0; changed >> line; line++) if (changed & (1 << line)) this.#drive(line);
    };
    const written = (value: number, previous: number): void => driveLines(value ^ previous);
    const claim = (register: string, spec: RegisterSpec, reading?: RegisterHooks): number =>
      circuit.sfr.claim(`port ${number}`, { [register]: spec }, { [register]: { written, ...reading } })[register]
        .address;
    const fields = Object.fromEntries(indices.map((line) => [`${name}_${line}`, bit(line, `${name}.${line}`)]));
    const steadyUntil = (): number => (this.#pins.every(isSteady) ? Infinity : 0);
    const latch = { address, about: `Port ${number}`, reset: 0xff, fields };
    this.address = claim(name, latch, {
      sense: () => this.#sense(),
      steadyUntil,
      deferrable: () => this.#unwatchedLines(),
    });
    if (configuration !== undefined) {
      const about = `Port ${number} configuration; B and A: ${CONFIGURATIONS}`;
      this.#configuration = {
        a: claim(`${name}CFGA`, { address: configuration, about, reset: 0xff }),
        b: claim(`${name}CFGB`, { address: configuration + 1, about, reset: 0 }),
      };
    }
    circuit.onReset(() => driveLines(lines));
  }

  /** The pins that the port has, named like `P1.0`. */
  get pins(): Pin[] {
    return this.#pins.filter((pin) => pin !== undefined);
  }

  /** The pin of a line. */
  pin(line: number): Pin {
    const driver = this.#drivers[line];
    if (!driver) throw new WiringError(`the part has no pin ${this.name}.${line}`);
    return driver.pin;
  }

  /** The output of a line's alternative function, which passes through the port's own output stage. */
  alternative(line: number): Driver {
    const state = this.#alternative;
    const own = 1 << line;
    return {
      pin: this.pin(line),
      drive: (drive) => {
        state.low = (state.low & ~own) | (drive === "low" ? own : 0);
        state.high = (state.high & ~own) | (drive === "high" ? own : 0);
        this.#drive(line);
      },
    };
  }

  /** While a write is deferred, the latch may hold other bits than the pins were last given. */
  #sense(): number {
    const latch = this.#bytes[this.address];
    const deferred = latch ^ this.#driven;
    let levels = latch & ~this.#lines;
    for (let line = 0, own = 1; line < WIDTH; line++, own <<= 1) {
      if (deferred & own ? this.#drivers[line]?.levelWith?.(this.#output(own)) : this.#pins[line]?.level) levels |= own;
    }
    return levels;
  }

  #unwatchedLines(): number {
    let lines = 0;
    for (let line = 0; line < WIDTH; line++) if (!this.#pins[line]?.needsEdges) lines |= 1 << line;
    return lines;
  }

  #drive(line: number): void {
    this.#drivers[line]?.drive(this.#output(1 << line));
  }

  #output(own: number): Drive {
    const { low, high } = this.#alternative;
    const bytes = this.#bytes;
    const one = (bytes[this.address] | (high & this.#takenOver)) & ~low & own;
    const configuration = this.#configuration;
    if (configuration === undefined || !(bytes[configuration.b] & ~this.#openDrainOnly & own))
      return one ? "released" : "low";
    if (!(bytes[configuration.a] & own)) return "released";
    return one ? "high" : "low";
  }
}
