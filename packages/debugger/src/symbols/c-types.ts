/** C types, from the type chains of SDCC's debug records (SDCC manual, "CDB File Format"). */

/** `bits` is a bit field, a `__bit`, or a field of a register. A pointer without a space is generic. */
export type CType =
  | { readonly kind: "integer"; readonly size: number; readonly signed: boolean }
  | { readonly kind: "float"; readonly size: number }
  | { readonly kind: "bits"; readonly size: number; readonly shift: number; readonly width: number; signed?: boolean }
  | { readonly kind: "pointer"; readonly size: number; readonly space?: string; readonly to: () => CType }
  | { readonly kind: "array"; readonly size: number; readonly length: number; readonly of: CType }
  | { readonly kind: "struct"; readonly size: number; readonly members: () => readonly Member[] };

export interface Member {
  readonly name: string;
  readonly offset: number;
  readonly type: CType;
}

/** Finds the members of a structure by its tag: an offset, a name, a size and a chain for each. */
export type Structures = (tag: string) => readonly { offset: number; name: string; size: number; chain: string }[];

export const unsigned = (size: number): CType => ({ kind: "integer", size, signed: false });
export const BYTE = unsigned(1);

export function bitsType(shift: number, width: number, signed = false): CType {
  return { kind: "bits", size: Math.ceil((shift + width) / 8), shift, width, signed };
}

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
    return { kind: "array", size: length * of.size, length, of };
  }
  const pointerSize = POINTER_SIZES[head];
  if (pointerSize) {
    const to = (): CType => typeOf(rest, undefined, structures);
    return { kind: "pointer", size: pointerSize, space: POINTER_SPACES[head], to };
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
