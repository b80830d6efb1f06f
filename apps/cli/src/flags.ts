/** The values of flags: how they are read, and listed in the help. */
import { InvalidArgumentError, type Command, type Option } from "commander";
import { tell } from "./io/terminal.js";

const MULTIPLIERS: Record<string, number> = { k: 1e3, m: 1e6 };
const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6 };

/** A number within a range: `2.5`, `1e6`, `0x62`. */
export function numberFrom(least: number, most: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${least} to ${most}.`);
  };
}

/** `13500000`, `13.5e6`, `13.5M` or `13.5MHz`; anything else is NaN. */
export function scaledNumber(text: string): number {
  const [, digits, prefix = ""] = /^([\d.e+-]+|0x[\da-f]+)\s*([km]?)(?:hz)?$/.exec(text.trim().toLowerCase()) ?? [];
  return prefix ? Math.round(Number(digits) * MULTIPLIERS[prefix]) : Number(digits);
}

/** A frequency within a range. */
export function hertzFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Math.round(scaledNumber(text));
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a frequency in hertz from ${least} to ${most}.`);
  };
}

/** The seconds in `2s`, `20ms` or `64us`; nothing for any other word. */
export function secondsIn(word: string): number | undefined {
  const [, digits, unit] = /^(\d{0,6}\.?\d{1,9}) ?([mu]?s)$/.exec(word.toLowerCase()) ?? [];
  return digits ? Number(digits) * SECONDS[unit] : undefined;
}

/** Collects a flag that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Gives a flag choices that are numbers. */
export function numberChoices(option: Option, choices: readonly number[]): Option {
  const { parseArg: check } = option.choices(choices.map(String));
  return option.argParser((text) => Number(check?.(text, "")));
}

/** Lets a flag's choices, if it has any, be typed in either letter case. */
export function acceptEitherCase(option: Option): void {
  const { argChoices, parseArg: check } = option;
  if (!argChoices || !check) return;
  option.argParser((text) => check(argChoices.find((each) => each.toLowerCase() === text.toLowerCase()) ?? text, ""));
}

/** Names for a help text, in indented lines. */
export function wordLines(words: Iterable<string>): string {
  return [...words].join(" ").replace(/(.{1,100})( |$)/g, "  $1\n");
}

/** Refuses the next flag as a flag's value, so that `--screenshot --json` writes no file of that name. */
export function refuseFlagAsValue(command: Command, option: Option): void {
  command.on(`option:${option.name()}`, (text: unknown) => {
    if (typeof text !== "string" || !/^--[a-z]/.test(text)) return;
    command.error(`error: --${option.name()} needs a value before ${text}`);
  });
}

/** Of two values for a flag that takes one, the last counts, but not without a word. */
export function warnOfSecondValue(command: Command, option: Option): void {
  if (!option.required) return;
  let last: string | undefined;
  command.on(`option:${option.name()}`, (text: string) => {
    last ??= text;
    if (text === last || Array.isArray(command.getOptionValue(option.attributeName()))) return;
    tell(`warning: --${option.name()} is given twice; "${text}" replaces "${last}"`);
    last = text;
  });
}
