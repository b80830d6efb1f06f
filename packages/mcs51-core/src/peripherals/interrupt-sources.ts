/** The rows of a chip's table of interrupts, and the register bits that each brings. */
import { bit, WiringError, type FieldSpec, type ReadonlySignal, type RegisterSpec } from "@tv/sim";

/** The addresses of the 80C51's own enable and priority registers. */
export const IE = 0xa8;
export const IP = 0xb8;
export const EA = bit(7, "Enable interrupts");

/** A bit of one of the interrupt system's registers, such as `["IE", 4, "ECC"]`. */
export type InterruptBit = readonly [register: string, index: number, name: string];

/** Flags in a register of another block. It must store them when they change, not only when they are read. */
export interface RequestFlags {
  readonly address: number;
  /** Any of these bits requests the interrupt. */
  readonly mask: number;
  /** Whether the call to the vector clears them. */
  readonly clearedBy: "hardware" | "software";
}

/** A request that a rising edge of a signal sets. */
export interface LatchedRequest {
  readonly setBy: ReadonlySignal<boolean>;
  /**
   * The bit that holds it, which software must clear. Without one, an edge counts only while the source's own enable
   * bit is set, and the call to the vector clears the request.
   */
  readonly flag?: InterruptBit;
}

/** Flags of a block that must hear when the CPU calls their vector, and clears them itself. */
export interface RequestLine extends Pick<RequestFlags, "address" | "mask"> {
  acknowledge(): void;
  /** Whether they can be raised with the oscillator stopped, and so end power-down. */
  wakes?(): boolean;
}

/** What requests an interrupt. A signal does so for as long as it is true. */
export type InterruptRequest = ReadonlySignal<boolean> | RequestFlags | LatchedRequest | RequestLine;

/** One row of a chip's table of interrupts. */
export interface InterruptSource {
  readonly name: string;
  readonly vector: number;
  readonly enable: InterruptBit;
  /** A reset sets the enable bit. */
  readonly enabledAtReset?: boolean;
  /** With `enabledAtReset`, it is a finding if firmware ignores the request's flag for this long. */
  readonly forgottenAfterSeconds?: number;
  /** Without one, the source is at the low level. */
  readonly priority?: InterruptBit;
  /** The priority bit reads 1 whatever is written. */
  readonly alwaysHigh?: boolean;
  readonly request: InterruptRequest;
}

/** A source as the interrupt controller holds it. */
export interface WiredSource {
  /** With a mask of 0 where the request is in no register. */
  readonly line: RequestLine;
  readonly enableAddress: number;
  readonly enableMask: number;
  readonly priorityAddress: number;
  readonly priorityMask: number;
}

/** One of a source's bits, as a register to claim. */
export interface SourceBit {
  readonly place: InterruptBit;
  readonly spec: RegisterSpec;
}

/** Its enable bit, and any priority bit and flag, in the `registers` that they name. */
export function bitsOf(source: InterruptSource, registers: Readonly<Record<string, number>>): SourceBit[] {
  const { name, enable, enabledAtReset, priority, alwaysHigh, request } = source;
  const bits: SourceBit[] = [];
  const add = (place: InterruptBit, about: string, field: FieldSpec, setAtReset = false): void => {
    const address = registers[place[0]] as number | undefined;
    if (address === undefined) throw new WiringError(`the interrupt register ${place[0]} has no address`);
    bits.push({ place, spec: { address, about, reset: setAtReset ? field.mask : 0, fields: { [place[2]]: field } } });
  };
  add(enable, "Interrupt enable", bit(enable[1], `Enable the ${name} interrupt`), enabledAtReset);
  if (priority) {
    const field = bit(priority[1], `High priority for the ${name} interrupt`, alwaysHigh ? "read-only" : undefined);
    add(priority, "Interrupt priority", field, alwaysHigh);
  }
  if ("setBy" in request && request.flag) {
    add(request.flag, "Interrupt request", bit(request.flag[1], `The ${name} interrupt is requested`));
  }
  return bits;
}
