/** A map from addresses to registers and memories, which refuses to give one address to two blocks. */
import { checkArgument } from "./arguments.js";
import { WiringError } from "./errors.js";
import type { Findings } from "./findings.js";
import { hex } from "./hex.js";
import { Listeners, type Unsubscribe } from "./listeners.js";
import { MappedRegister, type BusRegister } from "./mapped-register.js";
import type { Placement } from "./placement.js";
import {
  registerView,
  type RegisterHooks,
  type RegisterInfo,
  type Registers,
  type RegisterTable,
} from "./registers.js";

/** The bit of {@link AddressSpace.traps} that says a read is more than taking the stored byte. */
export const TRAP_READ = 1;
/** The bit of {@link AddressSpace.traps} that says a write is more than storing the byte. */
export const TRAP_WRITE = 2;
const TRAP_BOTH = TRAP_READ | TRAP_WRITE;

/** What a read gives where nothing answers. */
const OPEN_BUS = 0xff;

/** A range of addresses that holds memory. */
export interface Region {
  readonly owner: string;
  readonly start: number;
  readonly size: number;
}

/** Memory that a block keeps for itself and shows in a space. Offsets count from the start of the window. */
export interface MemoryWindow {
  /** Must have no side effect, and give the same until an alarm fires or something is written. */
  read(offset: number): number;
  write(offset: number, value: number): void;
}

/** A read or a write by the firmware, for watchpoints and traces. */
export interface BusAccess {
  readonly kind: "read" | "write";
  readonly address: number;
  readonly value: number;
}

interface MappedRegion extends Region {
  /** Absent for RAM that the space stores. */
  readonly window?: MemoryWindow;
  readonly written?: (address: number) => void;
}

/** The options of {@link AddressSpace.ram}. */
export interface RamOptions {
  /** The hardware clears it, so reading a byte before it is written is no finding. */
  readonly initialised?: boolean;
  /** Called after each `write` to it. */
  readonly written?: (address: number) => void;
}

/** The registers and memories on one bus, such as `circuit.sfr`. */
export class AddressSpace {
  readonly name: string;
  /** The stored bytes of the registers and of the RAM. */
  readonly bytes: Uint8Array;
  /** For a processor's fast path: where an address has no trap, it may use `bytes` in place of `read` or `write`. */
  readonly traps: Uint8Array;
  /** 1 for each byte of RAM that still holds whatever power-on left in it. */
  readonly #unwritten: Uint8Array;
  readonly #registers = new Map<number, MappedRegister>();
  /** The same by address, for the accesses of a processor. */
  readonly #registerAt: (MappedRegister | undefined)[] = [];
  readonly #regions: MappedRegion[] = [];
  readonly #watchers = new Listeners<BusAccess>();
  readonly #findings: Findings;
  readonly #placement: Placement | undefined;

  /** Make one with `Circuit.space`, which passes its own `keep`. */
  constructor(
    name: string,
    size: number,
    findings: Findings,
    keep: (state: object, restored: () => void) => void,
    placement?: Placement,
  ) {
    this.#placement = placement;
    this.name = name;
    this.bytes = new Uint8Array(size);
    this.traps = new Uint8Array(size).fill(TRAP_BOTH);
    this.#unwritten = new Uint8Array(size);
    this.#findings = findings;
    keep({ bytes: this.bytes, unwritten: this.#unwritten }, () => this.#setTraps());
  }

  /** Every register, in the order of their addresses. */
  get registers(): RegisterInfo[] {
    const all = [...this.#registers.values()].map(({ info }) => info);
    return all.filter(({ address }) => !this.#placement?.isLeftOut(address)).sort((a, b) => a.address - b.address);
  }

  /** Every memory, in the order of their addresses. */
  get regions(): Region[] {
    return this.#regions.map(({ owner, start, size }) => ({ owner, start, size })).sort((a, b) => a.start - b.start);
  }

  /** Gives a block its registers, at their reset values. */
  claim<Table extends RegisterTable>(
    owner: string,
    table: Table,
    hooks: { readonly [Name in keyof Table]?: RegisterHooks } = {},
  ): Registers<Table> {
    checkArgument(typeof owner === "string", "claim takes the name of a block first", owner);
    const views = Object.entries(table).map(([name, asked]) => {
      checkArgument(Number.isInteger(asked.address), `${name} needs an address`, asked.address);
      const spec = { ...asked, address: this.#placement?.addressOf(owner, name, asked) ?? asked.address };
      if (!this.#registers.has(spec.address)) {
        this.#checkFree({ owner: `${owner} (${name})`, start: spec.address, size: 1 });
      }
      const register = this.#registers.get(spec.address) ?? new MappedRegister(name, spec, this.bytes, this.#findings);
      register.claim(owner, name, spec);
      register.hook(hooks[name] ?? {});
      this.#registers.set(spec.address, register);
      this.#registerAt[spec.address] = register;
      this.#setRegisterTraps(register);
      return [name, registerView(this.bytes, spec)];
    });
    return Object.fromEntries(views) as Registers<Table>;
  }

  /** Adds hooks to a register that another block has claimed. */
  observe(address: number, hooks: RegisterHooks): void {
    const register = this.#registers.get(address);
    if (!register) throw new WiringError(`no block has claimed ${this.name} address ${hex(address)}H`);
    register.hook(hooks);
    this.#setRegisterTraps(register);
  }

  /** Maps RAM and returns its bytes, which are 0 at power-on and survive a reset. */
  ram(owner: string, start: number, size: number, { initialised = false, written }: RamOptions = {}): Uint8Array {
    this.#addRegion({ owner, start, size, written });
    if (!initialised) this.forget(start, size);
    this.#setTraps();
    return this.bytes.subarray(start, start + size);
  }

  /** Marks RAM as holding nothing that firmware may rely on, as after power-on. */
  forget(start: number, size: number): void {
    this.#unwritten.fill(1, start, start + size);
    this.traps.fill(TRAP_BOTH, start, start + size);
  }

  /** Maps memory that its owner stores and saves. */
  window(owner: string, start: number, size: number, window: MemoryWindow): void {
    const valid = typeof window?.read === "function" && typeof window.write === "function";
    checkArgument(valid, "a window must be an object with the functions read and write", window);
    this.#addRegion({ owner, start, size, window });
  }

  /** A read by the firmware. A read-modify-write instruction reads `fromLatch`, not from a port's pins. */
  read(address: number, fromLatch = false): number {
    const value = this.#registerAt[address]?.read(fromLatch) ?? this.#readMemory(address);
    if (this.#watchers.any) this.#watchers.call({ kind: "read", address, value });
    return value;
  }

  /** A write by the firmware. */
  write(address: number, value: number): void {
    const register = this.#registerAt[address];
    if (register) register.write(value);
    else this.#writeMemory(address, value);
    if (this.#watchers.any) this.#watchers.call({ kind: "write", address, value });
  }

  /** For a processor's fast path: the register at an address, unless the space is watched. */
  register(address: number): BusRegister | undefined {
    return this.#watchers.any ? undefined : this.#registerAt[address];
  }

  /** The first tick at which reading an address again could matter, unless an alarm fires or something is written. */
  steadyUntil(address: number): number {
    return this.#watchers.any ? 0 : (this.#registerAt[address]?.steadyUntil() ?? Infinity);
  }

  /** A debugger's look at an address, with no side effect. It shows write-only bits too. */
  peek(address: number, fromLatch = false): number {
    checkArgument(Number.isInteger(address), "peek takes an address", address);
    const register = this.#registers.get(address);
    if (register) return fromLatch ? register.latch() : register.peek();
    const region = this.#regionAt(address);
    return region ? this.#stored(region, address) : OPEN_BUS;
  }

  /** Calls `listener` after every read and write. The whole space is slow while it is watched. */
  watch(listener: (access: BusAccess) => void): Unsubscribe {
    const leave = this.#watchers.add(listener);
    this.#setTraps();
    return () => {
      leave();
      this.#setTraps();
    };
  }

  /** Gives every register its reset value, calling no hook. */
  resetRegisters(): void {
    for (const { info } of this.#registers.values()) this.bytes[info.address] = info.reset;
  }

  #readMemory(address: number): number {
    const region = this.#regionAt(address);
    if (!region) {
      this.#reportUnmapped("read", address);
      return OPEN_BUS;
    }
    if (this.#unwritten[address]) {
      const message = `${region.owner} at ${hex(address, 4)}H is read before it is written; power-on leaves it undefined`;
      this.#findings.report("uninitialised-ram", message);
    }
    return this.#stored(region, address);
  }

  #writeMemory(address: number, value: number): void {
    const region = this.#regionAt(address);
    if (!region) return this.#reportUnmapped("written", address);
    if (region.window) return region.window.write(address - region.start, value);
    this.bytes[address] = value;
    this.#unwritten[address] = 0;
    if (!this.#watchers.any) this.traps[address] = region.written ? TRAP_WRITE : 0;
    region.written?.(address);
  }

  #stored({ window, start }: MappedRegion, address: number): number {
    return window ? window.read(address - start) : this.bytes[address];
  }

  #regionAt(address: number): MappedRegion | undefined {
    for (const region of this.#regions) {
      if (address >= region.start && address < region.start + region.size) return region;
    }
    return undefined;
  }

  #reportUnmapped(action: string, address: number): void {
    checkArgument(Number.isInteger(address), "an address must be a whole number", address);
    const place = `${this.name} address ${hex(address)}H`;
    this.#findings.report(`unmapped-${this.name}`, `${place} is ${action}, but the memory map has nothing there`);
  }

  #addRegion(region: MappedRegion): void {
    checkArgument(Number.isInteger(region.start), "a memory needs a name and then its first address", region.start);
    checkArgument(Number.isInteger(region.size) && region.size >= 0, "a memory needs a size in bytes", region.size);
    this.#checkFree(region);
    this.#regions.push(region);
  }

  #checkFree({ owner, start, size }: Region): void {
    if (!(start >= 0 && start + size <= this.bytes.length)) {
      throw new WiringError(`${owner} at ${hex(start)}H does not fit in the ${this.name} space`);
    }
    const registers = [...this.#registers.values()].map(({ info }) => ({
      owner: `${info.owners.join(", ")} (${info.name})`,
      start: info.address,
      size: 1,
    }));
    const taken = [...this.#regions, ...registers].find((it) => it.start < start + size && start < it.start + it.size);
    if (taken) {
      throw new WiringError(`${taken.owner} and ${owner} both claim address ${hex(Math.max(start, taken.start))}H`);
    }
  }

  #setTraps(): void {
    this.traps.fill(TRAP_BOTH);
    if (this.#watchers.any) return;
    for (const register of this.#registers.values()) this.#setRegisterTraps(register);
    for (const { start, size, window, written } of this.#regions) {
      if (window) continue;
      for (let address = start; address < start + size; address++) {
        this.traps[address] = this.#unwritten[address] ? TRAP_BOTH : written ? TRAP_WRITE : 0;
      }
    }
  }

  #setRegisterTraps({ info, plainRead, plainWrite }: MappedRegister): void {
    if (!this.#watchers.any) this.traps[info.address] = (plainRead ? 0 : TRAP_READ) | (plainWrite ? 0 : TRAP_WRITE);
  }
}
