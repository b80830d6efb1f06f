/**
 * The interrupt system (P8xCx70 data sheet, 11.1 to 11.4; SAA55xx, 12): two levels, a polling order, and flags that
 * are sampled in every machine cycle and polled in the next.
 */
import { checkArgument, WiringError, type Circuit } from "@tv/sim";
import { checkForgottenInterrupt } from "./forgotten-interrupts.js";
import { bitsOf, EA, IE, type InterruptSource, type RequestLine, type WiredSource } from "./interrupt-sources.js";

export const NO_SOURCE = -1;
const LOW_LEVEL = 1;
const HIGH_LEVEL = 2;
/** A sample has a bit for each. */
const MOST_SOURCES = 31;
const OWNER = "interrupt system";

/** A register with flags, and for each value of it a bit for each source that it requests. */
interface FlagRegister {
  readonly address: number;
  readonly requests: Int32Array;
}

/** Decides which interrupt the CPU takes, and when. Its methods are for the CPU; a source is its place in the table. */
export class InterruptController {
  /** In polling order. */
  readonly sources: InterruptSource[] = [];
  readonly #circuit: Circuit;
  readonly #bytes: Uint8Array;
  /** Where the chip's table has each register, and where it is after any rearrangement. */
  readonly #registers: Record<string, number>;
  readonly #addresses: Record<string, number> = {};
  readonly #wired: WiredSource[] = [];
  readonly #flagRegisters: FlagRegister[] = [];
  readonly #controlRegisters = new Uint8Array(0x100);
  readonly #state;
  #polledAt = 0;

  /** @param registers - The address of each register that the sources name. The one at A8H also has EA. */
  constructor(circuit: Circuit, registers: Readonly<Record<string, number>>) {
    this.#circuit = circuit;
    this.#bytes = circuit.sfr.bytes;
    this.#registers = { ...registers };
    this.#state = circuit.keep("interrupts", {
      /** The levels whose routines are in progress. */
      inProgress: 0,
      /** The requests that are in no register. This and the samples have a bit for each source. */
      hidden: 0,
      /** The samples of the cycle `changedAt` and ever since, of the cycle before, and of the one before that. */
      samples: new Int32Array(3),
      changedAt: -1,
      requestedAt: new Float64Array(0),
    });
    const name = Object.keys(registers).find((it) => registers[it] === IE) ?? "IE";
    circuit.sfr.claim(OWNER, { [name]: { address: IE, about: "Interrupt enable", fields: { EA }, fixed: true } });
    circuit.onReset(() => {
      this.#state.inProgress = 0;
      this.sources.forEach(({ request }, index) => this.#setHidden(1 << index, "watch" in request && request.value));
    });
  }

  /** While wiring: adds a source at the end of the polling order, with any new `registers` that it names. */
  add(source: InterruptSource, registers: Readonly<Record<string, number>> = {}): void {
    const valid =
      Number.isInteger(source?.vector) && Array.isArray(source.enable) && typeof source.request === "object";
    checkArgument(valid, "an interrupt must be an object with a name, a vector, an enable bit and a request", source);
    const index = this.sources.length;
    if (index === MOST_SOURCES) throw new WiringError(`a chip has at most ${MOST_SOURCES} interrupts`);
    Object.assign(this.#registers, registers);
    this.#claimBits(source);
    this.sources.push(source);
    this.#state.requestedAt = new Float64Array(index + 1);

    const { enable, priority } = source;
    const wired = {
      line: this.#lineOf(source, 1 << index),
      enableAddress: this.#addresses[enable[0]],
      enableMask: 1 << enable[1],
      priorityAddress: priority ? this.#addresses[priority[0]] : 0,
      priorityMask: priority ? 1 << priority[1] : 0,
    };
    this.#wired.push(wired);
    for (const [name] of priority ? [enable, priority] : [enable]) this.#controlRegisters[this.#addresses[name]] = 1;
    if (wired.line.mask) this.#addFlags(wired.line, 1 << index);
    checkForgottenInterrupt(this.#circuit, source, wired, () => this.#enabled(index));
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

  /** Whether a poll after `cycle` can see other requests than the poll in it, of those that are enabled. */
  changing(cycle: number): boolean {
    if (this.#state.changedAt < cycle || !(this.#bytes[IE] & EA.mask)) return false;
    const requests = this.#recentRequests();
    for (let source = 0; requests >> source; source++)
      if (requests & (1 << source) && this.#enabled(source)) return true;
    return false;
  }

  /** The bits of an SFR that can change without any interrupt being requested or served, while the requests stay. */
  unnoticedBits(address: number): number {
    if (!this.#controlRegisters[address] && !this.#flagRegisters.some((it) => it.address === address)) return ~0;
    const settled = this.#state.changedAt < this.#polledAt;
    const requests = settled ? this.#state.samples[0] : this.#recentRequests();
    let noticed = 0;
    this.#wired.forEach(({ line, enableAddress, enableMask, priorityAddress, priorityMask }, source) => {
      if (line.address === address) noticed |= line.mask;
      if (!(requests & (1 << source))) return;
      if (enableAddress === address) noticed |= enableMask;
      if (priorityAddress === address) noticed |= priorityMask;
      if (address === IE && this.#bytes[enableAddress] & enableMask) noticed |= EA.mask;
    });
    return ~noticed;
  }

  /** The source to serve after an instruction that ends with `cycle`, or -1. */
  poll(cycle: number): number {
    this.#polledAt = cycle;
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

  #recentRequests(): number {
    const { samples } = this.#state;
    return samples[0] | samples[1] | samples[2];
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

  #claimBits(source: InterruptSource): void {
    const { sfr } = this.#circuit;
    for (const { place, spec } of bitsOf(source, this.#registers)) {
      const [register, index, name] = place;
      const taken = sfr.registers.find((it) => it.name === register)?.fields.find(({ mask }) => mask & (1 << index));
      if (taken) throw new WiringError(`${name} and ${taken.name} both claim ${register}.${index}`);
      this.#addresses[register] = sfr.claim(OWNER, { [register]: spec })[register].address;
    }
  }

  #addFlags({ address, mask }: RequestLine, own: number): void {
    let register = this.#flagRegisters.find((it) => it.address === address);
    if (!register) this.#flagRegisters.push((register = { address, requests: new Int32Array(0x100) }));
    for (let value = 0; value <= 0xff; value++) if (value & mask) register.requests[value] |= own;
  }

  #lineOf({ request, enable }: InterruptSource, own: number): RequestLine {
    const bytes = this.#bytes;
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
      const address = this.#addresses[enable[0]];
      request.setBy.watch((high) => high && bytes[address] & (1 << enable[1]) && this.#setHidden(own, true));
      return { address: 0, mask: 0, acknowledge: () => this.#setHidden(own, false) };
    }
    const address = this.#addresses[request.flag[0]];
    const mask = 1 << request.flag[1];
    request.setBy.watch((high) => void (bytes[address] |= high ? mask : 0));
    return { address, mask, acknowledge: () => undefined };
  }
}
