/** A set as a file that a person goes on to edit: a member or a device on each line. */
import type { SetDescription } from "../set/description.js";

const WIDTH = 116;

/** A set, with what a file says beside it. */
export interface NamedSet extends SetDescription {
  readonly part: string;
  readonly firmware?: string | readonly string[];
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A value on one line, as JSON. */
export function oneLine(value: unknown): string {
  if (!isNested(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(", ")}]`;
  const members = entriesOf(value).map(([name, item]) => `${JSON.stringify(name)}: ${oneLine(item)}`);
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, item]) => item !== undefined);

/** Puts as many words on each line as fit. */
function filled(words: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

/**
 * The text of a set file.
 * @param comments - A comment to stand above each of some members, by their paths, such as `i2c.0.devices.1`.
 */
export function writeSetFile(set: NamedSet, comments: Readonly<Record<string, string>> = {}): string {
  const textOf = (value: unknown, path: string, indent: string, taken: number): string => {
    const commented = Object.entries(comments).some(([it, text]) => text && it.startsWith(path));
    const short = oneLine(value);
    if (!isNested(value) || (path !== "" && !commented && taken + short.length <= WIDTH)) return short;
    const inner = `${indent}  `;
    const entries = entriesOf(value);
    const items = entries.map(([name, item], index) => {
      const label = Array.isArray(value) ? "" : `${JSON.stringify(name)}: `;
      return (
        label +
        textOf(item, `${path}${name}.`, inner, inner.length + label.length) +
        (index < entries.length - 1 ? "," : "")
      );
    });
    const lines =
      path !== "" && !commented && !entries.some(([, item]) => isNested(item))
        ? filled(items, inner)
        : items.flatMap((item, index) => [...commentLines(comments[path + entries[index][0]], inner), inner + item]);
    const [open, close] = Array.isArray(value) ? "[]" : "{}";
    return [open, ...lines, indent + close].join("\n");
  };
  return `${textOf(set, "", "", 0)}\n`;
}

const commentLines = (comment: string | undefined, indent: string): string[] =>
  comment ? filled(comment.trim().split(/\s+/), `${indent}// `) : [];
