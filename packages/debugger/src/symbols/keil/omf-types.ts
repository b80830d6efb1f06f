/** C types, from the type definition record (20H) that Keil adds to OMF-51. Each record starts a new table. */
import { arrayOf, BYTE, type CType, type Member } from "../c-types.js";
import type { RecordReader } from "./record-reader.js";

const FIRST_DEFINED = 0x20;
export const UNTYPED = 0;
export const LABEL = 0x0a;
/** A pointer with this attribute has its low byte first, as a generic pointer has in R1 to R3. */
const REVERSED = 3;

export const keilInteger = (size: number, signed: boolean): CType => ({
  kind: "integer",
  size,
  signed,
  bigEndian: true,
});
export const KEIL_FLOAT: CType = { kind: "float", size: 4, bigEndian: true };
const BIT: CType = { kind: "bits", size: 1, shift: 0, width: 1 };

const BASIC: Record<number, CType | undefined> = {
  0x01: BIT,
  0x02: keilInteger(1, true),
  0x03: keilInteger(1, false),
  0x04: keilInteger(2, true),
  0x05: keilInteger(2, false),
  0x06: keilInteger(4, true),
  0x07: keilInteger(4, false),
  0x08: { kind: "float", size: 4 },
  0x0c: KEIL_FLOAT,
};

/** By the number that a pointer's type has: idata, xdata, pdata, data and code. */
const POINTER_SPACES = [undefined, "iram", "xdata", "xdata", "iram", "code"];

/** The space that the tag of a generic pointer names. FEH is pdata, and 80H on are the code banks. */
const genericSpace = (tag: number): string => (tag === 0 ? "iram" : tag >= 0x80 && tag !== 0xfe ? "code" : "xdata");

interface Component {
  readonly offset: number;
  readonly index: number;
  readonly name: string;
}

/** Types refer to each other in any order, so each is made only when it is asked for. */
interface Entry {
  type?(): CType;
  readonly components?: readonly Component[];
  /** For a function, the index of its list of parameters. */
  readonly parameters?: number;
}

export class TypeTable {
  readonly #entries: Entry[] = [];
  readonly #making = new Set<number>();

  constructor(reader?: RecordReader) {
    while (reader?.more) {
      const entry = this.#read(reader);
      if (!entry) break; // Its length is not known, so the types after it are lost too.
      this.#entries.push(entry);
    }
  }

  /** A byte stands for what has no size: `void`, a function, or a type that holds itself. */
  type(index: number): CType {
    if (this.#making.has(index) || this.#making.size > 32) return BYTE;
    this.#making.add(index);
    const type = BASIC[index] ?? this.#entry(index)?.type?.() ?? BYTE;
    this.#making.delete(index);
    return type;
  }

  /** Nothing, unless it is a function. */
  parametersOf(index: number): Member[] | undefined {
    const list = this.#entry(index)?.parameters;
    return list === undefined ? undefined : this.#members(list);
  }

  #entry(index: number): Entry | undefined {
    return this.#entries[index - FIRST_DEFINED];
  }

  #members(list: number): Member[] {
    const components = this.#entry(list)?.components ?? [];
    return components.map(({ name, offset, index }) => ({ name, offset, type: this.type(index) }));
  }

  #pointer(size: number, space: number, target: number, bigEndian = true): Entry {
    const spaceOf = (tag: number): string => POINTER_SPACES[space] ?? genericSpace(tag);
    return {
      type: () => ({
        kind: "pointer",
        size: Math.min(size, 3),
        bigEndian,
        space: spaceOf,
        to: () => this.type(target),
      }),
    };
  }

  #read(reader: RecordReader): Entry | undefined {
    switch (reader.byte()) {
      case 0x20: {
        const component = (): Component => ({ offset: reader.word(), index: reader.typeIndex(), name: reader.name() });
        return { components: Array.from({ length: reader.word() }, component) };
      }
      case 0x21:
        return this.#pointer(3, 0, reader.typeIndex());
      case 0x22: {
        const lengths = Array.from({ length: reader.byte() }, () => reader.word());
        const item = reader.typeIndex();
        return { type: () => lengths.reduceRight(arrayOf, this.type(item)) };
      }
      case 0x23:
        reader.typeIndex(); // the result
        return { parameters: reader.typeIndex() };
      case 0x24: {
        const base = reader.typeIndex();
        reader.name(); // a typedef's name, or a structure's tag
        return { type: () => this.type(base) };
      }
      case 0x25: {
        const [size, list] = [reader.word(), reader.typeIndex(), reader.typeIndex()];
        return { type: () => ({ kind: "struct", size, members: () => this.#members(list) }) };
      }
      case 0x26: {
        const [isInt, shift, width] = reader.bytes(3);
        return { type: () => ({ kind: "bits", size: isInt ? 2 : 1, shift, width, bigEndian: true }) };
      }
      case 0x27: {
        const target = reader.typeIndex();
        return this.#pointer(reader.byte(), reader.byte(), target);
      }
      case 0x28: {
        const [attribute, size, space] = reader.bytes(7);
        return this.#pointer(size, space, reader.typeIndex(), attribute !== REVERSED);
      }
      default:
        return undefined;
    }
  }
}
