import { unknownName } from "@tv/chassis";
import type { CodeAddress, DisassemblyNames } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED, LINKED_SIZE } from "../banks.js";
import { readRecords } from "./records.js";
import { partsOf, variablesOf, type Variable } from "./variables.js";

const FIRST_INDIRECT = 0x80;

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
}

/** Addresses here are the linker's. */
interface Routine {
  readonly name: string;
  readonly address: number;
  /** Its last instruction. A label runs on to the next. */
  readonly end: number;
}

interface LineStart extends SourceLine {
  readonly address: number;
  /** SDCC's number for the block that it is in. */
  readonly block: number;
}

/** The last item at or below an address, of a list in the order of addresses. */
function floor<Item extends { address: number }>(items: readonly Item[], address: number): Item | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (items[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** The functions, lines and variables of a program that SDCC has linked. */
export class Symbols {
  readonly #routines: Routine[] = [];
  readonly #lines: LineStart[] = [];
  readonly #variables: Variable[];
  /** Every name that may be code, without the underscore that SDCC puts before a C name. */
  readonly #code = new Map<string, number>();
  readonly #banked: boolean;

  /** @param files - The contents of any of a program's .cdb, .map and .noi files, of up to 64 MB each. */
  constructor(...files: readonly (Uint8Array | string)[]) {
    const records = readRecords(files);
    const links = new Map(records.links);
    for (const [key, address] of links) {
      const [scope, file, line, , block] = key.split("$");
      if (scope === "C" && Number(line) > 0)
        this.#lines.push({ file, line: Number(line), address, block: Number(block) });
      else if (/^[GF].*\$0\$0$/.test(key)) {
        this.#routines.push({ name: partsOf(key).name, address, end: links.get(`X${key}`) ?? Infinity });
      }
    }
    this.#variables = variablesOf(records);
    for (const { name, address } of this.#routines) if (!this.#code.has(name)) this.#code.set(name, address);
    const data = new Set(this.#variables.map(({ name }) => name));
    for (const [label, { address, space }] of records.labels) {
      const name = label.replace(/^_/, "");
      if (this.#code.has(name) || data.has(name) || (space && space !== "code")) continue;
      this.#code.set(name, address);
      if (space) this.#routines.push({ name, address, end: Infinity });
    }
    this.#routines.sort((a, b) => a.address - b.address);
    this.#lines.sort((a, b) => a.address - b.address || a.line - b.line);
    this.#banked = [...this.#code.values()].some((address) => address >= BANK_STEP);
  }

  /** The names of the functions and labels. */
  get functions(): string[] {
    return [...this.#code.keys()];
  }

  /** The names of the C files that have code. */
  get files(): string[] {
    return [...new Set(this.#lines.map(({ file }) => file))].sort();
  }

  /** The lines of a file that have code. */
  linesOf(file: string): number[] {
    return [...new Set(this.#lines.filter((it) => it.file === file).map(({ line }) => line))].sort((a, b) => a - b);
  }

  /**
   * The place that a user names: `main` or `_main`, `menu.c:42`, `0x62` or `62H`, or `0x18000` for 8000H in bank 1.
   * A line without code means the next that has some. A miss is an `InputError` with the nearest name.
   */
  find(text: string): CodeAddress {
    const [, digits, suffixed] = /^\*?(?:0x([\da-f]+)|(\d[\da-f]*)h)$/i.exec(text) ?? [];
    if (digits || suffixed) {
      const address = parseInt(digits || suffixed, 16);
      if (address >= LINKED_SIZE || (address >= BANK_STEP && address % BANK_STEP < FIRST_BANKED)) {
        throw new InputError(`${text} is no address from 0x0 to 0xFFFF, nor in a bank, as 0x18000 is`);
      }
      return address < BANK_STEP
        ? { address }
        : { address: address % BANK_STEP, bank: Math.floor(address / BANK_STEP) };
    }
    if (this.#code.size === 0) {
      throw new InputError(`"${text}" is no 0x address, and there are no symbols (a .cdb, .map or .noi file)`);
    }
    if (/^\d+$/.test(text))
      throw new InputError(`"${text}" is no place; give an address as 0x62, or a line as menu.c:42`);
    const [, file, line] = /^(?:.*[\\/])?([^:]+):(\d+)$/.exec(text) ?? [];
    const address = file ? this.#findLine(file, Number(line)) : this.#linkedAddress(text);
    if (address === undefined) throw unknownName("symbol", text, this.functions);
    return this.#unlinked(address);
  }

  /** Whether `find` knows a name. */
  has(name: string): boolean {
    return this.#linkedAddress(name) !== undefined;
  }

  /** The function and the line of C that a place is in, as far as they are known. */
  locate(place: CodeAddress): Location {
    const address = this.#linked(place);
    const routine = floor(this.#routines, address);
    const location = this.#unlinked(address);
    if (!routine || address > routine.end || routine.address >> 16 !== address >> 16) return location;
    const start = this.#lineIn(routine, address);
    const line = start && { file: start.file, line: start.line };
    return { ...location, function: routine.name, offset: address - routine.address, ...line };
  }

  /** @internal The line of C whose code starts exactly here. */
  lineStarting(place: CodeAddress): SourceLine | undefined {
    const address = this.#linked(place);
    const start = floor(this.#lines, address);
    return start?.address === address ? start : undefined;
  }

  /** The names of functions while a bank is selected, and of global data at direct addresses, for `disassemble`. */
  names(bank = 0): DisassemblyNames {
    const inView = this.#routines.filter(
      ({ address }) => address === this.#linked({ address: address % BANK_STEP, bank }),
    );
    const direct = this.#variables.filter((it) => !it.function && it.space === "iram" && it.address < FIRST_INDIRECT);
    return {
      code: new Map(inView.map(({ address, name }) => [address % BANK_STEP, name])),
      data: new Map(direct.flatMap(({ address, name, type }) => (type.kind === "bits" ? [] : [[address, name]]))),
    };
  }

  /** @internal The variables that code at a place can name, the innermost first; then other modules' statics. */
  visibleAt(place: CodeAddress): Variable[] {
    const { function: inside, file } = this.locate(place);
    const module = file?.replace(/\.\w+$/, "");
    const rank = (it: Variable): number => (it.function ? 0 : !it.module ? 2 : it.module === module ? 1 : 3);
    const visible = this.#variables.filter((it) => it.function === undefined || it.function === inside);
    return visible.sort((a, b) => rank(a) - rank(b));
  }

  /** @internal If a function starts here, its first parameter, which is then still where the caller left it. */
  arrivingAt(place: CodeAddress): Variable | undefined {
    const address = this.#linked(place);
    const routine = floor(this.#routines, address);
    const body = routine?.address === address ? this.#lineIn(routine, address) : undefined;
    // The parameters are in a block of their own, before the body's.
    return (
      body && this.#variables.find((it) => it.function === routine?.name && it.block < body.block && it.listedLast)
    );
  }

  /** A function of one line may have it listed only at its end. */
  #lineIn(routine: Routine, address: number): LineStart | undefined {
    const start = floor(this.#lines, address);
    if (start && start.address >= routine.address) return start;
    const next = this.#lines.find((it) => it.address >= routine.address);
    return next?.address === routine.end ? next : undefined;
  }

  #linkedAddress(name: string): number | undefined {
    return this.#code.get(name) ?? this.#code.get(name.replace(/^_/, ""));
  }

  #findLine(file: string, line: number): number {
    if (this.#lines.length === 0) throw new InputError("the symbols have no lines; compile with sdcc --debug");
    if (!this.files.includes(file)) throw unknownName("source file", file, this.files);
    const wanted = this.linesOf(file).find((it) => it >= line);
    const start = this.#lines.find((it) => it.file === file && it.line === wanted);
    if (!start) throw new InputError(`${file} has no code at line ${line} or after it`);
    const routine = floor(this.#routines, start.address);
    return routine && this.#lineIn(routine, routine.address) === start ? routine.address : start.address;
  }

  #linked({ address, bank = 0 }: CodeAddress): number {
    return this.#banked && address >= FIRST_BANKED ? bank * BANK_STEP + address : address;
  }

  #unlinked(linked: number): CodeAddress {
    const address = linked % BANK_STEP;
    return this.#banked && address >= FIRST_BANKED ? { address, bank: Math.floor(linked / BANK_STEP) } : { address };
  }
}
