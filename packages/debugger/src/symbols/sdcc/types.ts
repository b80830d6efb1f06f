/** C types, from the type chains of SDCC's debug records (SDCC manual, "CDB File Format"). */
import { arrayOf, bitsType, type CType, type Member } from "../c-types.js";

/** Finds the members of a structure by its tag: an offset, a name, a size and a chain for each. */
export type Structures = (tag: string) => readonly { offset: number; name: string; size: number; chain: string }[];

/** The space that the tag of a generic pointer names. */
const genericSpace = (tag: number): string => (tag >= 0x80 ? "code" : tag >= 0x40 && tag < 0x60 ? "iram" : "xdata");

const POINTER_SPACES: Record<string, string | undefined> = {
  DC: "code",
  DX: "xdata",
  DD: "iram",
  DI: "iram",
  DP: "xdata",
};
const POINTER_SIZES: Record<string, number | undefined> = { DG: 3, DC: 2, DX: 2, DD: 1, DI: 1, DP: 1 };
const INTEGER_SIZES: Record<string, number | undefined> = { SC: 1, SS: 2, SI: 2, SL: 4 };

/** The type that a chain such as `DA2d,SI:S` describes. `size` is not known for what a pointer points to. */
export function typeOf(chain: string, size: number | undefined, structures: Structures): CType {
  const [, head = "", rest = ""] = /^([^,:]*)[,:]?(.*)$/.exec(chain) ?? [];
  const signed = chain.endsWith(":S");
  if (head.startsWith("DA")) {
    const length = parseInt(head.slice(2)) || 0;
    const of = typeOf(rest, size && length ? Math.floor(size / length) : undefined, structures);
    return arrayOf(of, length);
  }
  const pointerSize = POINTER_SIZES[head];
  if (pointerSize) {
    const to = (): CType => typeOf(rest, undefined, structures);
    return { kind: "pointer", size: pointerSize, space: (tag) => POINTER_SPACES[head] ?? genericSpace(tag), to };
  }
  if (head.startsWith("ST")) {
    const records = structures(head.slice(2));
    const members = (): Member[] =>
      records.map(({ name, offset, ...it }) => ({ name, offset, type: typeOf(it.chain, it.size, structures) }));
    return { kind: "struct", size: size ?? Math.max(1, ...records.map((it) => it.offset + it.size)), members };
  }
  const field = /^SB(\d)\$(\d\d?)$/.exec(head);
  if (field) return bitsType(Number(field[1]), Number(field[2]), signed);
  if (head === "SF") return { kind: "float", size: 4 };
  return { kind: "integer", size: Math.min(size ?? INTEGER_SIZES[head] ?? 1, 8), signed: signed && head !== "DF" };
}
