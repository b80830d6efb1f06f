/** Typed values in memory: reading, writing and showing them. */
import { hex, InputError, type RegisterInfo } from "@tv/sim";
import type { CType } from "../symbols/c-types.js";
import type { Target } from "../target.js";

/** Something in memory. */
export interface Stored {
  readonly type: CType;
  readonly space: string;
  readonly address: number;
  /** The address of each byte, for a variable in registers that are not neighbours. */
  readonly scattered?: readonly number[];
  readonly register?: RegisterInfo;
  /** What the user should know before believing it. */
  readonly note?: string;
}

export type Value = Stored | number;

const MOST_ITEMS = 200;
const DEEPEST = 6;

export function addressesOf({ type, address, scattered }: Stored): readonly number[] {
  return scattered ?? Array.from({ length: type.size }, (_, offset) => address + offset);
}

/** From the least significant byte up. */
function bySignificance(value: Stored): readonly number[] {
  return "bigEndian" in value.type && value.type.bigEndian ? addressesOf(value).toReversed() : addressesOf(value);
}

/** A part of a value, `offset` bytes into it. */
export function partOf({ space, address, scattered }: Stored, offset: number, type: CType): Stored {
  return { type, space, address: address + offset, scattered: scattered?.slice(offset, offset + type.size) };
}

function rawOf(target: Target, value: Stored, fromLatch = false): bigint {
  const bytes = bySignificance(value).map((address) => target.peek(value.space, address, fromLatch));
  return bytes.reduceRight((raw, byte) => (raw << 8n) | BigInt(byte), 0n);
}

/** An array or a structure counts as its address. */
export function numberOf(target: Target, value: Value): number {
  if (typeof value === "number") return value;
  const { type } = value;
  if (type.kind === "array" || type.kind === "struct") return value.address;
  const raw = rawOf(target, value);
  if (type.kind === "pointer") return Number(BigInt.asUintN(16, raw));
  if (type.kind === "float") return new Float32Array(Uint32Array.of(Number(raw)).buffer)[0];
  const [shift, width] = type.kind === "bits" ? [type.shift, type.width] : [0, 8 * type.size];
  return Number(type.signed ? BigInt.asIntN(width, raw >> BigInt(shift)) : BigInt.asUintN(width, raw >> BigInt(shift)));
}

/** What a pointer points to, or the first item of an array. */
export function pointee(target: Target, value: Value): Stored {
  if (typeof value !== "number") {
    const { type } = value;
    if (type.kind === "array") return partOf(value, 0, type.of);
    if (type.kind === "pointer") {
      const space = type.space(Number(rawOf(target, value) >> 16n));
      return { type: type.to(), space, address: numberOf(target, value) };
    }
  }
  throw new InputError("this is no pointer or array; name a memory, as in xdata[0x100]");
}

/** Checks an assignment, and gives the function that makes it. */
export function assigner(target: Target, value: Value, number: number): () => void {
  if (typeof value === "number" || value.type.kind === "array" || value.type.kind === "struct") {
    throw new InputError("only a number in memory or in a register can be set");
  }
  const { type } = value;
  if (!Number.isFinite(number)) throw new InputError(`${number} cannot be stored`);
  // Any negative number of that width will do, so that ~0x80 fits a byte.
  const width = type.kind === "bits" ? type.width : 8 * type.size;
  if (type.kind !== "float" && (number >= 2 ** width || number < -(2 ** width))) {
    throw new InputError(`${number} does not fit in ${width === 1 ? "1 bit" : `${width} bits`}`);
  }
  let raw = BigInt(type.kind === "float" ? new Uint32Array(Float32Array.of(number).buffer)[0] : Math.trunc(number));
  if (type.kind === "bits") {
    const mask = ((1n << BigInt(type.width)) - 1n) << BigInt(type.shift);
    raw = (rawOf(target, value, true) & ~mask) | ((raw << BigInt(type.shift)) & mask);
  }
  const writers = bySignificance(value).map((address, index) =>
    target.writer(value.space, address, Number(BigInt.asUintN(8, raw >> BigInt(8 * index)))),
  );
  return () => writers.forEach((write) => write());
}

function arrayText(target: Target, value: Stored, { of, length }: CType & { kind: "array" }, depth: number): string {
  const shown = Math.min(length, Math.max(1, MOST_ITEMS >> (2 * depth)));
  const items = Array.from({ length: shown }, (_, index) => partOf(value, index * of.size, of));
  if (of.kind === "integer" && of.size === 1) {
    const text = String.fromCharCode(...items.map((item) => numberOf(target, item) & 0xff));
    const string = /^([ -~]{2,})\0+$/.exec(text);
    if (string) return JSON.stringify(string[1]);
  }
  return `{${items.map((item) => textOf(target, item, depth + 1)).join(", ")}${shown < length ? ", ..." : ""}}`;
}

/** A value as C would write it. */
export function textOf(target: Target, value: Value, depth = 0): string {
  if (typeof value === "number") return String(value);
  if (depth > DEEPEST) return "...";
  const { type } = value;
  if (type.kind === "array") return arrayText(target, value, type, depth);
  if (type.kind === "struct") {
    const members = type
      .members()
      .map((it) => `${it.name} = ${textOf(target, partOf(value, it.offset, it.type), depth + 1)}`);
    return `{${members.join(", ")}}`;
  }
  const number = numberOf(target, value);
  if (type.kind === "pointer") return `&${pointee(target, value).space}[0x${hex(number, 4)}]`;
  return String(type.kind === "float" ? Number(number.toPrecision(7)) : number);
}
