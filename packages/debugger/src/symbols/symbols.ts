import { unknownName } from "@tv/chassis";
import type { CodeAddress, DisassemblyNames } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED, LINKED_SIZE } from "../banks.js";
import { floor, moduleKey, type DebugInfo, type LineStart, type Variable } from "./debug-info.js";
import type { Label, LabelFile } from "./label-file.js";
import { LineTable } from "./line-table.js";
import { NameTable } from "./name-table.js";
import { readSymbolFiles } from "./symbol-files.js";

const FIRST_INDIRECT = 0x80;
const FIRST_BIT_BYTE = 0x20;

/** A line of C. */
export interface SourceLine {
  /** Without its folder. */
  readonly file: string;
  readonly line: number;
}

/** A place in program memory, with all that the symbols know of it. */
export interface Location extends Partial<SourceLine> {
  readonly address: number;
  /** Given only at 8000H and above, in firmware that has banks. */
  readonly bank?: number;
  readonly function?: string;
  /** Bytes from the start of the function. */
  readonly offset?: number;
  /** The user's own comment on the function. */
  readonly comment?: string;
}

/** The functions, lines and variables of a program that SDCC or Keil has linked, and the names that a user has given. */
export class Symbols {
  readonly #info: DebugInfo;
  readonly #labels: LabelFile;
  readonly #lines: LineTable;
  #names: NameTable;
  #code: ((bank: number) => Uint8Array) | undefined;
  #banks = 1;

  /**
   * @param files - The contents of a program's symbol files, of up to 64 MB each: SDCC's .cdb, .map and .noi; Keil's
   * OMF-51 (or one for each bank, in order), .M51 and .MAP; and a {@link LabelFile}. They are known by their content.
   */
  constructor(...files: readonly (Uint8Array | string)[]) {
    ({ info: this.#info, labels: this.#labels } = readSymbolFiles(files));
    this.#lines = new LineTable(this.#info.lines);
    this.#names = this.#named();
  }

  /** The names of the functions and labels. */
  get functions(): string[] {
    return this.#names.codeNames;
  }

  /** The names of the source files that have code. */
  get files(): string[] {
    return [...this.#lines.files];
  }

  /** The lines of a file that have code. Those that a compiler lists only at the next line's code are left out. */
  linesOf(file: string): number[] {
    const own = this.#lines.fileNamed(file);
    const starts = this.#lines.starts.filter((it) => it.file === own && this.#lines.startingAt(it.address) === it);
    return [...new Set(starts.map(({ line }) => line))].sort((a, b) => a - b);
  }

  /** The user's own names and comments. */
  get labels(): Label[] {
    return this.#labels.labels;
  }

  /** The same, as the contents of a file. */
  get labelsText(): string {
    return this.#labels.text;
  }

  /** Names an address, or comments on it, as {@link LabelFile.set} does. */
  label(label: Label): void {
    this.#labels.set(label);
    this.#names = this.#named();
  }

  /** Takes away the user's labels that a test picks, and says whether there were any. */
  unlabel(picked: (label: Label) => boolean): boolean {
    const deleted = this.#labels.delete(picked);
    this.#names = this.#named();
    return deleted;
  }

  /**
   * The place that a user names: `main` or `_main`, `menu.c:42`, `0x62` or `62H`, or `0x18000` for 8000H in bank 1.
   * Letter case counts only between names that differ in nothing else. A line without code means the next that has
   * some. A miss is an `InputError` with the nearest name.
   */
  find(text: string): CodeAddress {
    const [, digits, suffixed] = /^\*?(?:0x([\da-f]+)|(\d[\da-f]*)h)$/i.exec(text) ?? [];
    if (digits || suffixed) {
      const address = parseInt(digits || suffixed, 16);
      if (address >= LINKED_SIZE || (address >= BANK_STEP && address % BANK_STEP < FIRST_BANKED)) {
        throw new InputError(`${text} is no address from 0x0 to 0xFFFF, nor in a bank, as 0x18000 is`);
      }
      // With five digits, even bank 0 is named: 0x08000.
      const inBank = address >= BANK_STEP || (digits?.length > 4 && address >= FIRST_BANKED);
      return inBank ? { address: address % BANK_STEP, bank: Math.floor(address / BANK_STEP) } : { address };
    }
    if (this.functions.length === 0) {
      throw new InputError(
        `"${text}" is no 0x address, and there are no symbols (a .cdb, .map or .noi file, or Keil's)`,
      );
    }
    if (/^\d+$/.test(text))
      throw new InputError(`"${text}" is no place; give an address as 0x62, or a line as menu.c:42`);
    const [, file, line] = /^(?:.*[\\/])?([^:]+):(\d+)$/.exec(text) ?? [];
    const address = file ? this.#findLine(file, Number(line)) : this.#names.addressOf(text);
    if (address === undefined) throw unknownName("symbol", text, this.functions);
    return this.#unlinked(address);
  }

  /** Whether `find` knows a name. */
  has(name: string): boolean {
    return this.#names.addressOf(name) !== undefined;
  }

  /** The function and the line of C that a place is in, as far as they are known. */
  locate(place: CodeAddress): Location {
    const address = this.#linked(place);
    const location = this.#unlinked(address);
    const routine = this.#names.routineAt(address);
    if (!routine) return location;
    const start = this.#lines.within(routine, address);
    const line = start && { file: start.file, line: start.line };
    const comment = this.#names.labelAt(routine.address)?.comment;
    const name = this.#names.shownName(routine);
    return { ...location, function: name, offset: address - routine.address, ...line, ...(comment && { comment }) };
  }

  /** The place in this program that answers to one in an earlier build: its line, or else its function, or its file. */
  relocate(earlier: Location): CodeAddress {
    const { function: name, file, line = 1 } = earlier;
    const fits = (place: CodeAddress): boolean =>
      this.locate(place).function === name && this.locate(place).file === file;
    if (name === undefined || fits(earlier)) return { address: earlier.address, bank: earlier.bank };
    const distance = (start: SourceLine): number => Math.abs(start.line - line);
    const places = this.#lines.starts
      .filter((it) => it.file === file)
      .sort((a, b) => distance(a) - distance(b))
      .map(({ address }) => this.#unlinked(address));
    return places.find(fits) ?? (this.has(name) && !file ? this.find(name) : places.at(0)) ?? { address: 0 };
  }

  /** The user's own name or comment for exactly this place. */
  labelAt(place: CodeAddress): Label | undefined {
    return this.#names.labelAt(this.#linked(place));
  }

  /** The names of functions while a bank is selected, and of global data at direct addresses, for `disassemble`. */
  names(bank = 0): DisassemblyNames {
    const inView = [...this.#names.shownNames].filter(
      ([address]) => address === this.#linked({ address: address % BANK_STEP, bank }),
    );
    const [data, bits] = [new Map<number, string>(), new Map<number, string>()];
    for (const { function: inside, space, address, name, type } of this.#names.variables) {
      if (inside || !(space === "sfr" || (space === "iram" && address < FIRST_INDIRECT))) continue;
      if (type.kind !== "bits") data.set(address, data.get(address) ?? name);
      else bits.set((space === "sfr" ? address : 8 * (address - FIRST_BIT_BYTE)) + type.shift, name);
    }
    return { code: new Map(inView.map(([address, name]) => [address % BANK_STEP, name])), data, bits };
  }

  /** @internal The address of the first byte that is pushed, if the linker has said. */
  get stackStart(): number | undefined {
    return this.#info.stackStart;
  }

  /** @internal Gives the code, from which the ends of a user's routines are found, and how many banks it has. */
  attach(code: (bank: number) => Uint8Array, banks: number): void {
    this.#code = code;
    this.#banks = banks;
    this.#names = this.#named();
  }

  /** @internal Where the code of each line starts, in the order of addresses. */
  get lineStarts(): readonly LineStart[] {
    return this.#lines.starts;
  }

  /** @internal The line of C whose code starts exactly here. */
  lineStarting(place: CodeAddress): SourceLine | undefined {
    return this.#lines.startingAt(this.#linked(place));
  }

  /** @internal The variables that code at a place can name, the innermost first; then other modules' statics. */
  visibleAt(place: CodeAddress): Variable[] {
    const address = this.#linked(place);
    const routine = this.#names.routineAt(address);
    const start = routine && this.#lines.within(routine, address);
    const module = moduleKey(routine?.module ?? start?.file ?? "");
    const own = (it: Variable): boolean => it.module !== undefined && moduleKey(it.module) === module;
    const { variables } = this.#names;
    const named = variables.filter((it) => it.function !== undefined && it.function === routine?.name);
    // Static functions of several modules may share a name.
    const locals = (named.some(own) || routine?.module ? named.filter(own) : named).filter(
      ({ range }) => !range || (address >= range[0] && address <= range[1]),
    );
    const depth = ({ block = 0 }: Variable): number => (block > (start?.block ?? Infinity) ? -block : block);
    const innermost = locals.filter(
      (it) => !locals.some((other) => other.name === it.name && depth(other) > depth(it)),
    );
    const rank = (it: Variable): number => (!it.module ? 1 : own(it) ? 0 : 2);
    return [...innermost, ...variables.filter((it) => it.function === undefined).sort((a, b) => rank(a) - rank(b))];
  }

  #named(): NameTable {
    return new NameTable(this.#info, this.#labels.labels, this.#code);
  }

  /** The first line of a function means its first instruction. */
  #findLine(file: string, line: number): number {
    const start = this.#lines.find(file, line);
    const routine = floor(this.#names.routines, start.address);
    return routine && this.#lines.within(routine, routine.address) === start ? routine.address : start.address;
  }

  get #banked(): boolean {
    return this.#names.banked || this.#banks > 1;
  }

  #linked({ address, bank = 0 }: CodeAddress): number {
    return address >= FIRST_BANKED ? bank * BANK_STEP + address : address;
  }

  #unlinked(linked: number): CodeAddress {
    const address = linked % BANK_STEP;
    const bank = Math.floor(linked / BANK_STEP);
    return address >= FIRST_BANKED && (this.#banked || bank > 0) ? { address, bank } : { address };
  }
}
