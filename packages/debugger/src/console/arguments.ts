/** The words after a debugger command. */
import { InputError } from "@tv/sim";

const MOST_COUNT = 1e6;
const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6 };

export function required(rest: string, what: string): string {
  if (rest === "") throw new InputError(`give ${what}`);
  return rest;
}

export function countIn(word: string, fallback = 1): number {
  const count = word === "" ? fallback : Number(word);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_COUNT) return count;
  throw new InputError(`"${word}" is no whole number from 1 to ${MOST_COUNT}`);
}

/** Parts `WHAT if CONDITION`. */
export function withCondition(rest: string): [what: string, condition?: string] {
  const at = rest.search(/(^|\s)if\b/);
  return at < 0 ? [rest] : [rest.slice(0, at).trim(), rest.slice(at).trim().slice("if".length).trim()];
}

/** The seconds in `2s`, `20ms` or `64us`; nothing for any other word. */
export function secondsIn(word: string): number | undefined {
  const [, digits, unit] = /^(\d{0,6}\.?\d{1,9}) ?([mu]?s)$/.exec(word.toLowerCase()) ?? [];
  return digits ? Number(digits) * SECONDS[unit] : undefined;
}

/** Parts gdb's `/16x` from what follows it. */
export function withFormat(rest: string): { count: string; letters: string; expression: string } {
  const [whole = "", count = "", letters = ""] = /^\/(\d*)([a-z]*)/.exec(rest) ?? [];
  return { count, letters, expression: rest.slice(whole.length).trim() };
}

export const fileIn = (rest: string): string => required(rest, "a file name").replace(/^"(.*)"$/, "$1");
