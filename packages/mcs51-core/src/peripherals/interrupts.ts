/**
 * The interrupt system (P8xCx70 data sheet, 11.1 to 11.4; SAA55xx, 12): two levels, a polling order, and flags that
 * are sampled in every machine cycle and polled in the next.
 */
import { bit, WiringError, type Circuit, type FieldSpec, type ReadonlySignal, type RegisterTable } from "@tv/sim";
import { checkForgottenInterrupt } from "./forgotten-interrupts.js";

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

/** The options of {@link InterruptController}. */
export interface InterruptOptions {
  /** The address of each register that the sources name. The one at A8H also has EA. */
  readonly registers: Readonly<Record<string, number>>;
  /** In polling order. */
  readonly sources: readonly InterruptSource[];
}

export const NO_SOURCE = -1;
/** The addresses of the 80C51's own enable and priority registers. */
export const IE = 0xa8;
export const IP = 0xb8;
const EA = bit(7, "Enable interrupts");
const LOW_LEVEL = 1;
const HIGH_LEVEL = 2;

export interface WiredSource {
  /** With a mask of 0 where the request is in no register. */
  readonly line: RequestLine;
  readonly enableAddress: number;
  readonly enableMask: number;
  readonly priorityAddress: number;
  readonly priorityMask: number;
}

/** A register with flags, and for each value of it a bit for each source that it requests. */
interface FlagRegister {
  readonly address: number;
  readonly requests: Int32Array;
}

function flagRegistersOf(wired: readonly WiredSource[]): FlagRegister[] {
  const tables = new Map<number, Int32Array>();
  wired.forEach(({ line: { address, mask } }, source) => {
    if (!mask) return;
    const requests = tables.get(address) ?? new Int32Array(0x100);
    for (let value = 0; value < requests.length; value++) if (value & mask) requests[value] |= 1 << source;
    tables.set(address, requests);
  });
  return Array.from(tables, ([address, requests]) => ({ address, requests }));
}

/** Decides which interrupt the CPU takes, and when. Its methods are for the CPU; a source is its place in the table. */
export class InterruptController {
  readonly sources: readonly InterruptSource[];
  readonly #bytes: Uint8Array;
  readonly #wired: WiredSource[];
  readonly #flagRegisters: readonly FlagRegister[];
  readonly #controlRegisters = new Uint8Array(0x100);
  readonly #state;

  constructor(circuit: Circuit, { registers, sources }: InterruptOptions) {
    this.sources = sources;
    this.#bytes = circuit.sfr.bytes;
    this.#state = circuit.keep("interrupts", {
      /** The levels whose routines are in progress. */
      inProgress: 0,
      /** The requests that are in no register. This and the samples have a bit for each source. */
      hidden: 0,
      /** The samples of the cycle `changedAt` and ever since, of the cycle before, and of the one before that. */
      samples: new Int32Array(3),
      changedAt: -1,
      requestedAt: new Float64Array(sources.length),
    });
    circuit.sfr.claim("interrupt system", registerTable(registers, sources));
    this.#wired = sources.map(({ enable, priority, request }, index) => {
      for (const [name] of priority ? [enable, priority] : [enable]) this.#controlRegisters[registers[name]] = 1;
      const line = this.#lineOf(request, index, registers);
      return {
        line,
        enableAddress: registers[enable[0]],
        enableMask: 1 << enable[1],
        priorityAddress: priority ? registers[priority[0]] : 0,
        priorityMask: priority ? 1 << priority[1] : 0,
      };
    });
    this.#flagRegisters = flagRegistersOf(this.#wired);
    circuit.onReset(() => {
      this.#state.inProgress = 0;
      sources.forEach(({ request }, index) => this.#setHidden(1 << index, "watch" in request && request.value));
    });
    for (const [index, source] of sources.entries()) {
      checkForgottenInterrupt(circuit, source, this.#wired[index], () => this.#enabled(index));
    }
  }

  /** Notes the requests as they stand, which the hardware samples in machine cycle number `cycle`, counted from 1. */
  sample(cycle: number): void {
    const state = this.#state;
    const { samples } = state;
    const flagRegisters = this.#flagRegisters;
    let requests = state.hidden;
    for (let index = 0; index < flagRegisters.length; index++) {
      requests |= flagRegisters[index].requests[this.#bytes[flagRegisters[index].address]];
    }
    if (requests !== samples[0]) this.#noteChange(requests, cycle);
  }

  #noteChange(requests: number, cycle: number): void {
    const state = this.#state;
    const { samples } = state;
    for (let source = 0; source < this.#wired.length; source++) {
      if (requests & ~samples[0] & (1 << source)) state.requestedAt[source] = cycle;
    }
    if (cycle > state.changedAt) {
      samples[2] = samples[cycle > state.changedAt + 1 ? 0 : 1];
      samples[1] = samples[0];
      state.changedAt = cycle;
    }
    samples[0] = requests;
  }

  /** Whether a poll after `cycle` can see other requests than the poll in it. */
  changing(cycle: number): boolean {
    return this.#state.changedAt >= cycle;
  }

  /** The source to serve after an instruction that ends with `cycle`, or -1. */
  poll(cycle: number): number {
    const { samples, changedAt, inProgress } = this.#state;
    const requests = samples[changedAt < cycle ? 0 : changedAt === cycle ? 1 : 2];
    if (requests === 0 || inProgress & HIGH_LEVEL) return NO_SOURCE;
    let low = NO_SOURCE;
    for (let source = 0; requests >> source; source++) {
      if (!(requests & (1 << source)) || !this.#enabled(source)) continue;
      if (this.#levelOf(source) === HIGH_LEVEL) return source;
      if (low === NO_SOURCE && !inProgress) low = source;
    }
    return low;
  }

  /** Whether an enabled source asks to end power-down. */
  waking(): boolean {
    return this.#wired.some(
      ({ line }, source) => this.#enabled(source) && this.#bytes[line.address] & line.mask && line.wakes?.(),
    );
  }

  /** Whether external interrupts are enabled, but only for edges, which need a clock. */
  awaitsOnlyEdges(): boolean {
    const external = this.#wired.filter(({ line }, source) => line.wakes && this.#enabled(source));
    return external.length > 0 && !external.some(({ line }) => line.wakes?.());
  }

  /** The cycle in which a source's request was first sampled. */
  requestedAt(source: number): number {
    return this.#state.requestedAt[source];
  }

  /** Whether an access to this SFR keeps interrupts off for one more instruction. */
  holdsOff(address: number): boolean {
    return this.#controlRegisters[address] === 1;
  }

  /** The CPU calls a source's vector. */
  enter(source: number): InterruptSource {
    this.#state.inProgress |= this.#levelOf(source);
    this.#wired[source].line.acknowledge();
    return this.sources[source];
  }

  /** The CPU executes RETI. */
  leave(): void {
    const state = this.#state;
    state.inProgress = state.inProgress & HIGH_LEVEL ? state.inProgress & LOW_LEVEL : 0;
  }

  #enabled(source: number): boolean {
    const { enableAddress, enableMask } = this.#wired[source];
    return (this.#bytes[IE] & EA.mask) !== 0 && (this.#bytes[enableAddress] & enableMask) !== 0;
  }

  #levelOf(source: number): number {
    const { priorityAddress, priorityMask } = this.#wired[source];
    return this.#bytes[priorityAddress] & priorityMask ? HIGH_LEVEL : LOW_LEVEL;
  }

  #setHidden(own: number, requested: boolean): void {
    this.#state.hidden = (this.#state.hidden & ~own) | (requested ? own : 0);
  }

  #lineOf(request: InterruptRequest, index: number, registers: InterruptOptions["registers"]): RequestLine {
    const bytes = this.#bytes;
    const own = 1 << index;
    if ("acknowledge" in request) return request;
    if ("mask" in request) {
      const cleared = request.clearedBy === "hardware" ? request.mask : 0;
      return { ...request, acknowledge: () => void (bytes[request.address] &= ~cleared) };
    }
    if ("watch" in request) {
      this.#setHidden(own, request.value);
      request.watch((requested) => this.#setHidden(own, requested));
      return { address: 0, mask: 0, acknowledge: () => undefined };
    }
    if (!request.flag) {
      const { enable } = this.sources[index];
      request.setBy.watch(
        (high) => high && bytes[registers[enable[0]]] & (1 << enable[1]) && this.#setHidden(own, true),
      );
      return { address: 0, mask: 0, acknowledge: () => this.#setHidden(own, false) };
    }
    const address = registers[request.flag[0]];
    const mask = 1 << request.flag[1];
    request.setBy.watch((high) => void (bytes[address] |= high ? mask : 0));
    return this.#lineOf({ address, mask, clearedBy: "software" }, index, registers);
  }
}

function registerTable(registers: InterruptOptions["registers"], sources: readonly InterruptSource[]): RegisterTable {
  const table: Record<string, { address: number; about: string; reset: number; fields: Record<string, FieldSpec> }> =
    {};
  const add = ([register, index, name]: InterruptBit, about: string, meaning: string, fixed = false): void => {
    const address = registers[register] as number | undefined;
    if (address === undefined) throw new WiringError(`the interrupt register ${register} has no address`);
    const spec = (table[register] ??= { address, about, reset: 0, fields: address === IE ? { EA } : {} });
    if (Object.values(spec.fields).some(({ shift }) => shift === index)) {
      throw new WiringError(`${name} and another interrupt bit both claim ${register}.${index}`);
    }
    spec.fields[name] = bit(index, meaning, fixed ? "read-only" : undefined);
    if (fixed) spec.reset |= 1 << index;
  };
  for (const { name, enable, enabledAtReset, priority, alwaysHigh, request } of sources) {
    add(enable, "Interrupt enable", `Enable the ${name} interrupt`);
    if (enabledAtReset) table[enable[0]].reset |= 1 << enable[1];
    if (priority) add(priority, "Interrupt priority", `High priority for the ${name} interrupt`, alwaysHigh);
    if ("setBy" in request && request.flag)
      add(request.flag, "Interrupt request", `The ${name} interrupt is requested`);
  }
  return table;
}
