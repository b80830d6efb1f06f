import { InputError } from "@tv/sim";
import { unknownName } from "../nearest.js";

/** The way from the top of a set description to one of its values. */
export type SetPath = readonly (string | number)[];

const pathText = (path: SetPath): string =>
  path.map((step, index) => (typeof step === "number" ? `[${step}]` : index > 0 ? `.${step}` : step)).join("");

/** A fault in a set description. Its `path` leads to the line of a set file. */
export class SetError extends InputError {
  readonly path: SetPath;

  constructor(path: SetPath, cause: string) {
    super(path.length > 0 ? `${pathText(path)}: ${cause}` : cause);
    this.path = path;
  }
}

/** Does `work`, and blames the value at `path` for any bad input. */
export function at<Result>(path: SetPath, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof SetError) ? new SetError(path, error.message) : error;
  }
}

/** The row of a table with a name, in any letter case. */
export function lookUp<Row>(kind: string, name: string, table: Readonly<Record<string, Row>>): [string, Row] {
  const row = Object.entries(table).find(([known]) => known.toLowerCase() === name.toLowerCase());
  if (!row) throw unknownName(kind, name, Object.keys(table));
  return row;
}
