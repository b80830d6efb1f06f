/** `--option NAME=VALUE`: the choices that a board declares, as they are typed and listed. */
import {
  optionValuesText,
  unknownName,
  type Board,
  type BoardOption,
  type OptionValue,
  type OptionValues,
} from "@tv/chassis";
import { InputError } from "@tv/sim";
import { scaledNumber } from "./flags.js";

const SWITCH_WORDS = { on: true, off: false, yes: true, no: false, true: true, false: false, 1: true, 0: false };

function valueOf({ default: usual, choices }: BoardOption, text: string | undefined): OptionValue {
  const folded = text?.toLowerCase();
  if (typeof usual === "boolean")
    return folded === undefined || (new Map(Object.entries(SWITCH_WORDS)).get(folded) ?? NaN);
  if (text === undefined) return NaN;
  if (typeof usual === "number") return scaledNumber(text);
  return choices?.find((choice) => String(choice).toLowerCase() === folded) ?? text;
}

/** The values that some `NAME=VALUE` texts give. A switch's name alone turns it on. */
export function readOptions(board: Board, texts: readonly string[]): OptionValues {
  const { options = [] } = board;
  const values = new Map<string, OptionValue>();
  for (const text of texts) {
    const [name, typed] = text.split(/=(.*)/s).map((word) => word.trim());
    const option = options.find((each) => each.name === name.toLowerCase());
    if (options.length === 0) throw new InputError(`the ${board.part} has no options`);
    if (!option)
      throw unknownName(
        "option",
        name,
        options.map((each) => each.name),
      );
    if (values.has(option.name)) throw new InputError(`${option.name} is given twice`);
    values.set(option.name, valueOf(option, typed));
  }
  return Object.fromEntries(values);
}

/** Two lines for each option of a board. */
export function optionLines({ options = [] }: Board): string[] {
  return options.flatMap((option) => {
    const usual = typeof option.default === "boolean" ? (option.default ? "on" : "off") : option.default;
    return [`  --option ${option.name}=${usual}`, `      ${option.about}: ${optionValuesText(option)}`];
  });
}
