/**
 * The infrared protocols, after the carrier is taken off: Philips RC-5 and RC-6 mode 0, NEC with its extended and Samsung
 * forms, and Sony's SIRC. Times are in microseconds, positive for carrier and negative for silence.
 */

/** Stretches of carrier (positive) and of silence (negative). */
export type Pulses = readonly number[];

/** How bits become pulses. */
export interface Coding {
  readonly lead?: Pulses;
  readonly zero: Pulses;
  readonly one: Pulses;
  readonly trail?: Pulses;
  /** Which bit of a frame, from 0, lasts twice as long. */
  readonly wideBit?: number;
}

export interface Protocol extends Coding {
  readonly addressBits: number;
  readonly commandBits: number;
  /** The bits of a frame, in the order sent. `toggle` turns over with each press. */
  bits(address: number, command: number, toggle: number): number[];
  /** What a held key sends in place of its frame. */
  readonly repeat?: Pulses;
  /** From the start of one frame to the start of the next. */
  readonly period: number;
  /** The frames of the shortest press, if more than one. */
  readonly frames?: number;
}

const lowFirst = (count: number, value: number): number[] => Array.from({ length: count }, (_, n) => (value >> n) & 1);
const highFirst = (count: number, value: number): number[] => lowFirst(count, value).reverse();
const bytes = (...values: number[]): number[] => values.flatMap((value) => lowFirst(8, value));

/** 32 and 16 periods of 36 kHz. */
const RC5 = 32e6 / 36_000;
const RC6 = 16e6 / 36_000;

const NEC = {
  lead: [9000, -4500],
  zero: [562.5, -562.5],
  one: [562.5, -1687.5],
  trail: [562.5],
  repeat: [9000, -2250, 562.5],
  period: 108_000,
  addressBits: 8,
  commandBits: 8,
};

const sirc = (addressBits: number): Protocol => ({
  lead: [2400, -600],
  zero: [600, -600],
  one: [1200, -600],
  period: 45_000,
  frames: 3,
  addressBits,
  commandBits: 7,
  bits: (address, command) => [...lowFirst(7, command), ...lowFirst(addressBits, address)],
});

export const PROTOCOLS: Readonly<Record<string, Protocol>> = {
  rc5: {
    zero: [RC5, -RC5],
    one: [-RC5, RC5],
    period: 128 * RC5,
    addressBits: 5,
    commandBits: 7,
    // The second start bit is the inverse of the command's highest bit.
    bits: (address, command, toggle) => [
      1,
      Number(command < 64),
      toggle,
      ...highFirst(5, address),
      ...highFirst(6, command),
    ],
  },
  rc6: {
    lead: [6 * RC6, -2 * RC6],
    zero: [-RC6, RC6],
    one: [RC6, -RC6],
    wideBit: 4,
    period: 240 * RC6,
    addressBits: 8,
    commandBits: 8,
    bits: (address, command, toggle) => [1, 0, 0, 0, toggle, ...highFirst(8, address), ...highFirst(8, command)],
  },
  nec: { ...NEC, bits: (address, command) => bytes(address, ~address, command, ~command) },
  "nec-extended": {
    ...NEC,
    addressBits: 16,
    bits: (address, command) => bytes(address, address >> 8, command, ~command),
  },
  samsung: {
    ...NEC,
    lead: [4500, -4500],
    repeat: undefined,
    bits: (address, command) => bytes(address, address, command, ~command),
  },
  sirc12: sirc(5),
  sirc15: sirc(8),
  sirc20: sirc(13),
};

/** The protocols that a set's remote control can have, with the size of their codes. */
export const REMOTE_PROTOCOLS: Readonly<Record<string, Pick<Protocol, "addressBits" | "commandBits" | "period">>> =
  PROTOCOLS;

export function encode({ lead = [], zero, one, trail = [], wideBit }: Coding, bits: readonly number[]): Pulses {
  const data = bits.flatMap((bit, index) => (bit ? one : zero).map((time) => (index === wideBit ? 2 * time : time)));
  return [...lead, ...data, ...trail];
}

/** When the carrier comes on and goes off in turn, from the start of the pulses. */
export function edgesOf(pulses: Pulses): number[] {
  const edges: number[] = [];
  let time = 0;
  for (const pulse of [...pulses.filter((length) => length !== 0), -0]) {
    if (pulse > 0 !== (edges.length % 2 === 1)) edges.push(time);
    time += Math.abs(pulse);
  }
  return edges;
}
