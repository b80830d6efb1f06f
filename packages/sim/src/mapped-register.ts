import { WiringError } from "./errors.js";
import type { Findings } from "./findings.js";
import { hex } from "./hex.js";
import type { Access, RegisterHooks, RegisterInfo, RegisterSpec } from "./registers.js";

const UNSTEADY = (): number => 0;
const UNDEFERRABLE = (): number => 0;

/** One hook that calls two, either of which may be missing. */
function both<Values extends unknown[]>(
  first: ((...values: Values) => void) | undefined,
  second: ((...values: Values) => void) | undefined,
): ((...values: Values) => void) | undefined {
  if (!first || !second) return first ?? second;
  return (...values) => {
    first(...values);
    second(...values);
  };
}

/** A register as a processor's fast path reaches it; see {@link RegisterHooks}. */
export interface BusRegister {
  /** Whether a read has no effect, and gives the same until an alarm fires or something is written. */
  isSteady(fromLatch: boolean): boolean;
  /** The bits that writes may change with only a `commit` of the last. With 0, no write may be deferred. */
  deferrable(): number;
  /** Stores the byte that deferred writes have left, and tells the blocks. */
  commit(value: number): void;
  /** Whether `write` calls only hooks that are `selfContained`, and can raise no finding. */
  readonly selfContained: boolean;
  /** Whether a write is never deferred, and is not `selfContained` either. */
  readonly slowWrites: boolean;
  write(value: number): void;
}

/** One address of a space that holds a register: the merged claims of its blocks, and the rules of access. */
export class MappedRegister implements BusRegister {
  info: RegisterInfo;
  readonly #bytes: Uint8Array;
  readonly #findings: Findings;
  readonly #address: number;
  readonly #masks: Record<Access, number> = { "read-write": 0, "read-only": 0, "write-only": 0, "clear-only": 0 };
  /** The same as plain numbers, for the accesses of a processor. */
  #writable = 0;
  #writeOnly = 0;
  #clearOnly = 0;
  #selfContained = true;
  #claimed = 0;
  #reserved = 0;
  #access: Access = "read-write";
  /** The hooks of every block, in the order they came. */
  #refresh: RegisterHooks["refresh"];
  #sense: RegisterHooks["sense"];
  #read: RegisterHooks["read"];
  #written: RegisterHooks["written"];
  /** One for each block that takes part in a read. */
  readonly #forecasts: (() => number)[] = [];
  /** One for each block that takes part in a write. */
  readonly #deferrals: (() => number)[] = [];

  constructor(name: string, { address, about }: RegisterSpec, bytes: Uint8Array, findings: Findings) {
    this.info = { name, address, about, reset: 0, owners: [], fields: [], access: "read-write" };
    this.#address = address;
    this.#bytes = bytes;
    this.#findings = findings;
  }

  /** Whether a read is no more than taking the stored byte. */
  get plainRead(): boolean {
    return !this.#masks["write-only"] && this.#forecasts.length === 0;
  }

  /** Whether a write is no more than storing the byte. */
  get plainWrite(): boolean {
    return this.#masks["read-write"] === 0xff && !this.#refresh && !this.#written;
  }

  get selfContained(): boolean {
    return this.#selfContained && this.#writable === 0xff;
  }

  get slowWrites(): boolean {
    return !this.selfContained && this.#deferrals.includes(UNDEFERRABLE);
  }

  claim(owner: string, name: string, spec: RegisterSpec): void {
    const { info } = this;
    const access = spec.access ?? "read-write";
    const fields = Object.entries(spec.fields ?? {}).map(([fieldName, field]) => ({
      ...field,
      name: fieldName,
      access: field.access ?? access,
    }));
    const parts = spec.fields ? fields : [{ mask: 0xff, access }];
    if (name !== info.name || parts.some(({ mask }) => mask & this.#claimed)) {
      throw new WiringError(
        `${info.owners.join(", ")} (${info.name}) and ${owner} (${name}) both claim address ${hex(info.address)}H`,
      );
    }
    for (const part of parts) {
      this.#masks[part.access] |= part.mask;
      this.#claimed |= part.mask;
    }
    this.info = {
      ...info,
      reset: info.reset | (spec.reset ?? 0),
      owners: [...new Set([...info.owners, owner])],
      fields: [...info.fields, ...fields].sort((a, b) => b.shift - a.shift),
      access: this.#masks[access] === this.#claimed ? access : "read-write",
    };
    this.#access = this.info.access;
    this.#writeOnly = this.#masks["write-only"];
    this.#clearOnly = this.#masks["clear-only"];
    this.#writable = this.#masks["read-write"] | this.#writeOnly;
    this.#reserved = ~(this.#claimed | this.info.reset);
    this.#bytes[info.address] |= spec.reset ?? 0;
  }

  hook(hooks: RegisterHooks): void {
    const { refresh, sense, read, written, steadyUntil = UNSTEADY, deferrable = UNDEFERRABLE } = hooks;
    this.#refresh = both(this.#refresh, refresh);
    this.#sense ??= sense;
    this.#read = both(this.#read, read);
    this.#written = both(this.#written, written);
    if (refresh ?? sense ?? read) this.#forecasts.push(steadyUntil);
    if (!refresh && !written) return;
    this.#deferrals.push(deferrable);
    this.#selfContained &&= hooks.selfContained === true;
  }

  isSteady(fromLatch: boolean): boolean {
    return !this.#refresh && !this.#read && !this.#writeOnly && (fromLatch || this.steadyUntil() === Infinity);
  }

  deferrable(): number {
    let bits = this.#writable;
    for (let index = 0; bits && index < this.#deferrals.length; index++) bits &= this.#deferrals[index]();
    return bits;
  }

  commit(value: number): void {
    const previous = this.#bytes[this.#address];
    this.#bytes[this.#address] = value;
    this.#written?.(value, previous);
  }

  steadyUntil(): number {
    let until = Infinity;
    for (const forecast of this.#forecasts) until = Math.min(until, forecast());
    return until;
  }

  latch(): number {
    this.#refresh?.();
    return this.#bytes[this.#address];
  }

  peek(): number {
    const stored = this.latch();
    return this.#sense ? this.#sense() : stored;
  }

  read(fromLatch: boolean): number {
    const value = (fromLatch ? this.latch() : this.peek()) & ~this.#writeOnly;
    if (this.#access === "write-only") {
      this.#findings.report("write-only-register", `${this.info.name} is read, but the register map has it write-only`);
    }
    this.#read?.();
    return value;
  }

  write(value: number): void {
    if (this.#access === "read-only") {
      this.#findings.report(
        "read-only-register",
        `${this.info.name} is written, but the register map has it read-only`,
      );
      return;
    }
    if (value & this.#reserved) this.#reportReserved(value & this.#reserved);
    const previous = this.latch();
    const writable = this.#writable;
    const cleared = this.#clearOnly & ~value;
    this.#bytes[this.#address] = (previous & ~writable & ~cleared) | (value & writable);
    this.#written?.(value, previous);
  }

  #reportReserved(bits: number): void {
    const message = `bits ${hex(bits)}H of ${this.info.name} are set, but are reserved in its map`;
    this.#findings.report("reserved-bits", message);
  }
}
