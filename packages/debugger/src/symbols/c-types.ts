/** C types, as any compiler's debug records describe them. */

interface Scalar {
  readonly size: number;
  /** Keil keeps the high byte first; SDCC the low. */
  readonly bigEndian?: boolean;
}

/**
 * `bits` is a bit field, a `__bit`, or a field of a register. A pointer's `space` is given the tag in its third byte,
 * which only a generic pointer has.
 */
export type CType =
  | (Scalar & { readonly kind: "integer"; readonly signed: boolean })
  | (Scalar & { readonly kind: "float" })
  | (Scalar & { readonly kind: "bits"; readonly shift: number; readonly width: number; readonly signed?: boolean })
  | (Scalar & { readonly kind: "pointer"; readonly space: (tag: number) => string; readonly to: () => CType })
  | { readonly kind: "array"; readonly size: number; readonly length: number; readonly of: CType }
  | { readonly kind: "struct"; readonly size: number; readonly members: () => readonly Member[] };

export interface Member {
  readonly name: string;
  readonly offset: number;
  readonly type: CType;
}

export const unsigned = (size: number, bigEndian = false): CType => ({
  kind: "integer",
  size,
  signed: false,
  bigEndian,
});
export const BYTE = unsigned(1);

export const arrayOf = (of: CType, length: number): CType => ({ kind: "array", size: length * of.size, length, of });

export function bitsType(shift: number, width: number, signed = false): CType {
  return { kind: "bits", size: Math.ceil((shift + width) / 8), shift, width, signed };
}
