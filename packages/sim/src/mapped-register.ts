import { WiringError } from "./errors.js";
import type { Findings } from "./findings.js";
import { hex } from "./hex.js";
import type { Access, RegisterHooks, RegisterInfo, RegisterSpec } from "./registers.js";

/** One address of a space that holds a register: the merged claims of its blocks, and the rules of access. */
export class MappedRegister {
  info: RegisterInfo;
  readonly #bytes: Uint8Array;
  readonly #findings: Findings;
  readonly #hooks: RegisterHooks[] = [];
  readonly #masks: Record<Access, number> = { "read-write": 0, "read-only": 0, "write-only": 0, "clear-only": 0 };
  #claimed = 0;

  constructor(name: string, { address, about }: RegisterSpec, bytes: Uint8Array, findings: Findings) {
    this.info = { name, address, about, reset: 0, owners: [], fields: [], access: "read-write" };
    this.#bytes = bytes;
    this.#findings = findings;
  }

  /** Whether a read is no more than taking the stored byte. */
  get plainRead(): boolean {
    return !this.#masks["write-only"] && !this.#hooks.some(({ refresh, sense, read }) => refresh ?? sense ?? read);
  }

  /** Whether a write is no more than storing the byte. */
  get plainWrite(): boolean {
    return this.#masks["read-write"] === 0xff && !this.#hooks.some(({ refresh, written }) => refresh ?? written);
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
      owners: [...info.owners, owner],
      fields: [...info.fields, ...fields].sort((a, b) => b.shift - a.shift),
      access: this.#masks[access] === this.#claimed ? access : "read-write",
    };
    this.#bytes[info.address] |= spec.reset ?? 0;
  }

  hook(hooks: RegisterHooks): void {
    this.#hooks.push(hooks);
  }

  latch(): number {
    for (const { refresh } of this.#hooks) refresh?.();
    return this.#bytes[this.info.address];
  }

  peek(): number {
    const stored = this.latch();
    for (const { sense } of this.#hooks) if (sense) return sense();
    return stored;
  }

  read(fromLatch: boolean): number {
    const value = (fromLatch ? this.latch() : this.peek()) & ~this.#masks["write-only"];
    if (this.info.access === "write-only") {
      this.#findings.report("write-only-register", `${this.info.name} is read, but the register map has it write-only`);
    }
    for (const { read } of this.#hooks) read?.();
    return value;
  }

  write(value: number): void {
    const { name, address, reset, access } = this.info;
    if (access === "read-only") {
      this.#findings.report("read-only-register", `${name} is written, but the register map has it read-only`);
      return;
    }
    const reserved = value & ~this.#claimed & ~reset;
    if (reserved) {
      this.#findings.report("reserved-bits", `bits ${hex(reserved)}H of ${name} are set, but are reserved in its map`);
    }
    const masks = this.#masks;
    const previous = this.latch();
    const writable = masks["read-write"] | masks["write-only"];
    const cleared = masks["clear-only"] & ~value;
    this.#bytes[address] = (previous & ~writable & ~cleared) | (value & writable);
    for (const { written } of this.#hooks) written?.(value, previous);
  }
}
