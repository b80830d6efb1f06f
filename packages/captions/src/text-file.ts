/** What the readers of text files share. */
import { checkFileSize, InputError, textLines, type LimitedKind } from "@tv/sim";

const MOST_PROBLEMS = 1000;

/** The trimmed lines of a file that is within the limit for its kind. */
export function linesOf(file: Uint8Array | string, kind: LimitedKind): string[] {
  checkFileSize(file.length, kind);
  return textLines(file).map((line) => line.trim());
}

/** Notes a bad line, and gives the file up when it has too many. */
export function report(problems: InputError[], cause: string, index: number): void {
  if (problems.push(new InputError(cause, { line: index + 1 })) <= MOST_PROBLEMS) return;
  throw new InputError(`over ${MOST_PROBLEMS} lines are bad; the first is ${problems[0].message}`);
}

/** The start of a piece of a file, safe to print. */
export const quoted = (text: string): string => `"${text.slice(0, 24).replace(/[^ -~]/g, "?")}"`;
