/** Which line of source each address belongs to, and where each line starts. */
import { unknownName } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { floor, moduleKey, type LineStart, type Routine } from "./debug-info.js";

export class LineTable {
  /** In the order of addresses. Of several lines at one address, only the last has code. */
  readonly starts: readonly LineStart[];
  readonly files: readonly string[];

  constructor(starts: readonly LineStart[]) {
    this.starts = starts.toSorted((a, b) => a.address - b.address || a.line - b.line);
    this.files = [...new Set(starts.map(({ file }) => file))].sort();
  }

  /** The line whose code starts exactly here. */
  startingAt(address: number): LineStart | undefined {
    const start = floor(this.starts, address);
    return start?.address === address ? start : undefined;
  }

  /** The line of an address in a routine. SDCC may list a function of one line only at its end. */
  within(routine: Routine, address: number): LineStart | undefined {
    const start = floor(this.starts, address);
    if (start && start.address >= routine.address) return start;
    const last = routine.end === undefined ? undefined : this.startingAt(routine.end);
    return last && floor(this.starts, last.address - 1) === start ? last : undefined;
  }

  #linesOf(file: string): number[] {
    return [...new Set(this.starts.filter((it) => it.file === file).map(({ line }) => line))].sort((a, b) => a - b);
  }

  /** The table's spelling of a file's name. Keil's files may have it in capitals, or lack the extension. */
  fileNamed(name: string): string | undefined {
    const { files } = this;
    const folded = name.toUpperCase();
    const header = folded.endsWith(".H");
    return (
      files.find((it) => it === name) ??
      files.find((it) => it.toUpperCase() === folded) ??
      files.find((it) => !header && !/\.h$/i.test(it) && moduleKey(it) === moduleKey(name))
    );
  }

  /** The start of a line, or of the next that has code. */
  find(name: string, line: number): LineStart {
    if (this.starts.length === 0) {
      throw new InputError("the symbols have no lines; compile with sdcc --debug, or with Keil's DEBUG");
    }
    const file = this.fileNamed(name);
    if (!file) throw unknownName("source file", name, this.files);
    const wanted = this.#linesOf(file).find((it) => it >= line);
    const starts = this.starts.filter((it) => it.file === file && it.line === wanted);
    const start = starts.find((it) => this.startingAt(it.address) === it) ?? starts.at(0);
    if (!start) throw new InputError(`${name} has no code at line ${line} or after it`);
    return start;
  }
}
