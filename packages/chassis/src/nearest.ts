import { InputError } from "@tv/sim";
import { closest } from "fastest-levenshtein";

/** No valid name is longer, and comparing long texts is slow. */
const LONGEST_NAME = 64;

/** The error for a name that is not among `names`, which offers the nearest one that is. */
export function unknownName(kind: string, name: string, names: readonly string[]): InputError {
  const shown = name.slice(0, LONGEST_NAME);
  const folded = names.map((valid) => valid.toLowerCase());
  const nearest = names[folded.indexOf(closest(shown.toLowerCase(), folded))];
  return new InputError(`unknown ${kind} "${shown}"${nearest ? `; did you mean "${nearest}"?` : ""}`);
}
