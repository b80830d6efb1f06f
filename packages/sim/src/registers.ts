/** Register tables: the one description that drives the emulation, the debugger, the C headers and the docs. */
import { checkArgument } from "./arguments.js";

/** What firmware may do. Hardware sets a `clear-only` flag, and firmware clears it by writing 0. */
export type Access = "read-write" | "read-only" | "write-only" | "clear-only";

/** Some neighbouring bits of a register. Make one with {@link bit} or {@link bits}. */
export interface FieldSpec {
  readonly shift: number;
  /** The field's bits, in their place. */
  readonly mask: number;
  readonly about: string;
  /** By default, the register's. */
  readonly access?: Access;
}

/** One row of a {@link RegisterTable}. */
export interface RegisterSpec {
  readonly address: number;
  readonly about: string;
  /** The value after reset; 0 by default. Bits in no field keep it for good. */
  readonly reset?: number;
  /** `read-write` by default. */
  readonly access?: Access;
  /**
   * The bits that this block owns, by their data sheet names; without `fields`, the whole byte.
   * Blocks share a register by giving it the same name and address, and fields that do not overlap.
   */
  readonly fields?: Readonly<Record<string, FieldSpec>>;
  /** The CPU depends on it being at this address, so a derived chip can neither move it nor leave it out. */
  readonly fixed?: boolean;
}

/** A block's registers by their data sheet names. Write it as `{ … } satisfies RegisterTable`. */
export type RegisterTable = Readonly<Record<string, RegisterSpec>>;

/**
 * A block's own view of a register: the stored byte and each field as a number. Setting one calls no hook.
 * `address` is where the chip has it, which on a derived chip may not be where the table says.
 */
export type Register<Spec extends RegisterSpec = RegisterSpec> = { value: number; readonly address: number } & {
  -readonly [Name in keyof (Spec extends { fields: infer Fields } ? Fields : unknown)]: number;
};

/** What `claim` gives a block: a {@link Register} for each row of its table. */
export type Registers<Table extends RegisterTable> = { readonly [Name in keyof Table]: Register<Table[Name]> };

/** How a block takes part when firmware, or a debugger, reaches one of its registers. */
export interface RegisterHooks {
  /** Brings the stored bits up to date before any read or write. Must not change what the firmware will see later. */
  readonly refresh?: () => void;
  /** What a read gives in place of the stored byte: a port's pins. Must have no side effect. */
  readonly sense?: () => number;
  /** The firmware has read the register. A debugger's look does not count. */
  readonly read?: () => void;
  /**
   * Lets a processor skip a loop that polls a register with one of the hooks above. It gives the first tick at which a
   * read could differ from one made now, unless an alarm fires or something is written; `Infinity` if there is none.
   */
  readonly steadyUntil?: () => number;
  /** The firmware wrote `value`, and its writable bits are stored. `previous` is the byte that was stored before. */
  readonly written?: (value: number, previous: number) => void;
  /**
   * Lets a processor merge writes. It gives the bits whose changes nothing would notice before the next alarm fires or
   * another register's hook is called. Until then, writes that change only those bits are held back, and `written` is
   * called once for them all. Each bit that `sense` gives must then follow from that bit as it is stored.
   */
  readonly deferrable?: () => number;
  /**
   * `refresh` and `written` only change SFRs and set alarms, and call nothing outside the chip's own blocks. A processor
   * may then call them from compiled code, while its own registers are out of date.
   */
  readonly selfContained?: boolean;
}

/** A register as the whole chip has it, with the fields of every block that shares it. */
export interface RegisterInfo {
  readonly name: string;
  readonly address: number;
  readonly about: string;
  readonly reset: number;
  readonly owners: readonly string[];
  /** From the highest bit down; empty when the register is one plain byte. */
  readonly fields: readonly (Required<FieldSpec> & { readonly name: string })[];
  /** `read-write` where the fields differ. */
  readonly access: Access;
}

/** A field from bit `high` down to bit `low`. */
export function bits(high: number, low: number, about: string, access?: Access): FieldSpec {
  const valid = [high, low].every(Number.isInteger) && low >= 0 && low <= high && high <= 7;
  checkArgument(valid, "a field goes from a high bit down to a low one, within 7 to 0", `${high} to ${low}`);
  return { shift: low, mask: (2 << high) - (1 << low), about, access };
}

/** A field of one bit. */
export function bit(index: number, about: string, access?: Access): FieldSpec {
  return bits(index, index, about, access);
}

/** The same table with some registers at other addresses. */
export function relocate<Table extends RegisterTable>(
  table: Table,
  addresses: Partial<Record<keyof Table, number>> = {},
): Table {
  const moved = Object.entries(table).map(([name, spec]) => [
    name,
    { ...spec, address: addresses[name] ?? spec.address },
  ]);
  return Object.fromEntries(moved) as Table;
}

export function registerView(bytes: Uint8Array, { address, fields }: RegisterSpec): Register {
  // Accessors on a prototype of their own keep the view a fast object, whose fields the engine inlines.
  const accessors = { address };
  for (const [name, { shift, mask }] of Object.entries({ value: bits(7, 0, "the byte"), ...fields })) {
    Object.defineProperty(accessors, name, {
      get: () => (bytes[address] & mask) >> shift,
      set: (value: number) => void (bytes[address] = (bytes[address] & ~mask) | ((value << shift) & mask)),
    });
  }
  return Object.create(accessors) as Register;
}
