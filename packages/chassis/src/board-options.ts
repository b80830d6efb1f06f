/** What the maker or the user of a set chooses beside the part number, such as a dot clock. */
import { InputError } from "@tv/sim";
import { unknownName } from "./nearest.js";

/** What an option can be set to. */
export type OptionValue = boolean | number | string;

/** A choice that a board offers: a switch, a number or a word, as its default is. */
export interface BoardOption<Value extends OptionValue = OptionValue> {
  /** In lower case, with hyphens, such as `dot-clock`. Snapshots keep the value under this name. */
  readonly name: string;
  /** A phrase for a list of options, with the unit of a number. */
  readonly about: string;
  readonly default: Value;
  /** For a number: the least and the most. */
  readonly range?: readonly [number, number];
  /** For a word: all that it can be. */
  readonly choices?: readonly Value[];
}

/** The values of a board's options, by name. */
export type OptionValues = Readonly<Record<string, OptionValue>>;

/** What an option can be set to, in words. */
export function optionValuesText({ default: usual, range, choices }: BoardOption): string {
  if (typeof usual === "boolean") return "on or off";
  if (choices) return `one of ${choices.join(", ")}`;
  return range ? `a number from ${range[0]} to ${range[1]}` : `a ${typeof usual}`;
}

function accepts({ default: usual, range = [-Infinity, Infinity], choices }: BoardOption, value: OptionValue): boolean {
  if (typeof value !== typeof usual || choices?.includes(value) === false) return false;
  return typeof value !== "number" || (value >= range[0] && value <= range[1]);
}

/** A value for every option of a part: the one that is given, or else its default. */
export function settleOptions(part: string, options: readonly BoardOption[], given: OptionValues): OptionValues {
  const names = options.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw names.length > 0 ? unknownName("option", unknown, names) : new InputError(`the ${part} has no options`);
  }
  const entries = options.map((option): [string, OptionValue] => {
    const value = Object.hasOwn(given, option.name) ? given[option.name] : option.default;
    if (!accepts(option, value)) throw new InputError(`${option.name} must be ${optionValuesText(option)}`);
    return [option.name, value];
  });
  return Object.fromEntries(entries);
}
