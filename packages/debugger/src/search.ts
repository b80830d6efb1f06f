/** Looks through a memory for bytes or for text. */
import { InputError } from "@tv/sim";
import type { Memory } from "./memories.js";

/** A byte to look for, and the bits of it that count. */
interface Wanted {
  readonly value: number;
  readonly mask: number;
}

/** Bytes in hex, `??` for any, and `"text"`. Text is found with or without a top bit, which is often parity. */
export function patternOf(text: string): Wanted[] {
  const pattern = (text.match(/"[^"]*"|[^\s,]+/g) ?? []).flatMap((word): Wanted[] => {
    if (/^"[ -~]+"$/.test(word)) return [...word.slice(1, -1)].map((it) => ({ value: it.charCodeAt(0), mask: 0x7f }));
    if (word === "??") return [{ value: 0, mask: 0 }];
    const digits = /^(?:0x)?0?([\da-f]{1,2})h?$/i.exec(word)?.[1];
    if (!digits) throw new InputError(`"${word}" is no byte in hex; put text, in ASCII, between quotes`);
    return [{ value: parseInt(digits, 16), mask: 0xff }];
  });
  if (!pattern.some(({ mask }) => mask)) throw new InputError('give bytes or text to find, as 75 FB ?? or "MENU"');
  return pattern;
}

/** The addresses, from `start` to before `end`, at which the pattern begins. */
export function search(memory: Memory, pattern: readonly Wanted[], start: number, end: number): number[] {
  const bytes = Uint8Array.from({ length: Math.min(memory.size, end + pattern.length - 1) }, (_, at) =>
    memory.peek(at),
  );
  const found: number[] = [];
  for (let address = start; address + pattern.length <= bytes.length; address++) {
    if (pattern.every(({ value, mask }, offset) => (bytes[address + offset] & mask) === value)) found.push(address);
  }
  return found;
}
