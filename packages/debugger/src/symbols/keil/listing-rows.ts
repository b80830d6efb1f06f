/** The rows of the listings of Keil's two linkers, BL51 (.M51) and LX51 (.MAP), in one form. */
import { textLines } from "@tv/sim";
import { BANK_STEP } from "../../banks.js";
import type { CType } from "../c-types.js";
import { baseName } from "./conventions.js";
import { KEIL_FLOAT, keilInteger } from "./omf-types.js";

const LONGEST_LINE = 1000;
const FIRST_BIT_BYTE = 0x20;

/** `space` is `code`, `xdata`, `iram`, `direct` or `bit`. */
export type Row =
  | { readonly kind: "object"; readonly module: string; readonly stem: string }
  | { readonly kind: "segment"; readonly space: string; readonly address: number; readonly size: number; name: string }
  | { readonly kind: "module"; readonly name: string }
  /** BL51 gives a function's name, and LX51 its address. */
  | { readonly kind: "function"; readonly name?: string; readonly address?: number }
  | { readonly kind: "function-end" }
  | { readonly kind: "line"; readonly address: number; readonly line: number }
  | SymbolRow;

export interface SymbolRow {
  readonly kind: "public" | "local";
  readonly name: string;
  readonly space: string;
  readonly address: number;
  readonly type?: CType;
}

/** By BL51's letters, and by the memory classes of both. */
const SPACES: Record<string, string | undefined> = {
  C: "code",
  X: "xdata",
  D: "direct",
  I: "iram",
  B: "bit",
  CODE: "code",
  CONST: "code",
  ECODE: "code",
  HCONST: "code",
  BANK: "code",
  XDATA: "xdata",
  HDATA: "xdata",
  DATA: "direct",
  IDATA: "iram",
  BIT: "bit",
};

/** LX51's. It has none for an array, a structure or a pointer. */
const TYPES: Record<string, CType | undefined> = {
  CHAR: keilInteger(1, true),
  BYTE: keilInteger(1, false),
  INT: keilInteger(2, true),
  WORD: keilInteger(2, false),
  LONG: keilInteger(4, true),
  DWORD: keilInteger(4, false),
  FLOAT: KEIL_FLOAT,
};

const hexIn = (digits: string): number => parseInt(digits, 16);
const banked = (bank: string | undefined, address: number): number => Number(bank ?? 0) * BANK_STEP + address;

function symbolRow(kind: string, name: string, memory: string, address: number, bit?: string): SymbolRow | undefined {
  const space = bit === undefined ? SPACES[memory] : "bit";
  if (!space) return undefined;
  const bitAddress = (address >= 0x80 ? address : 8 * (address - FIRST_BIT_BYTE)) + Number(bit);
  return { kind: kind === "PUBLIC" ? "public" : "local", name, space, address: bit ? bitAddress : address };
}

function segmentRow(memory: string, address: number, size: string, name = ""): Row | undefined {
  const space = SPACES[memory];
  return space === undefined ? space : { kind: "segment", space, address, size: hexIn(size), name };
}

/** LX51's values have the memory in their top byte. In code, the byte below it is the bank. */
const lx51Address = (digits: string, memory: string): number =>
  hexIn(digits) & (SPACES[memory] === "code" ? 0x1fffff : 0xffff);

type Pattern = readonly [RegExp, (parts: string[]) => Row | undefined];

const OBJECT: Pattern = [
  /^ +(.+)\.obj \((\S+)\)$/i,
  ([path, module]) => ({ kind: "object", module, stem: baseName(path) }),
];

const BL51: readonly Pattern[] = [
  OBJECT,
  [
    /^ +([A-Z]+)(\d+)? +([\dA-F]{4})H +([\dA-F]{4})H +[A-Z_]+ *(\S*)/,
    ([memory, bank, base, size, name]) => segmentRow(memory, banked(bank, hexIn(base)), size, name),
  ],
  [/^ +-+ +MODULE +(\S+)/, ([name]) => ({ kind: "module", name })],
  [/^ +-+ +PROC +(?:BANK=\d+ +)?(\S+)/, ([name]) => ({ kind: "function", name })],
  [/^ +-+ +ENDPROC /, () => ({ kind: "function-end" })],
  [
    /^ *C(\d+)?:([\dA-F]{4})H +LINE# +(\d+)/,
    ([bank, address, line]) => ({ kind: "line", address: banked(bank, hexIn(address)), line: Number(line) }),
  ],
  [
    /^ *([A-Z])(\d+)?:([\dA-F]{4})H(?:\.(\d))? +(PUBLIC|SYMBOL) +(\S+)/,
    ([memory, bank, address, bit, kind, name]) => symbolRow(kind, name, memory, banked(bank, hexIn(address)), bit),
  ],
];

const LX51: readonly Pattern[] = [
  OBJECT,
  [
    /^([\dA-F]{6})H +[\dA-F]{6}H +([\dA-F]{6})H +\S+ +\S+ +([A-Z]+)(?:\/B(\d+))? *(\S*)/,
    ([base, size, memory, bank, name]) => segmentRow(memory, banked(bank, hexIn(base) % BANK_STEP), size, name),
  ],
  [/^ +-+ +MODULE +-+ +-+ +(\S+)/, ([name]) => ({ kind: "module", name })],
  [/^ +([\dA-F]{8})H +BLOCK .* LVL=0$/, ([value]) => ({ kind: "function", address: lx51Address(value, "CODE") })],
  [/^ +-+ +BLOCKEND .* LVL=0$/, () => ({ kind: "function-end" })],
  [
    /^ +([\dA-F]{8})H +LINE .* #(\d+)$/,
    ([value, line]) => ({ kind: "line", address: lx51Address(value, "CODE"), line: Number(line) }),
  ],
  [
    /^ +([\dA-F]{8})H(?:\.(\d))? +(PUBLIC|SYMBOL|SFRSYM) +([A-Z]+)\S* +(\S+)(?: LAB)? +(\S+)$/,
    ([value, bit, kind, memory, type, name]) => {
      const row = symbolRow(kind, name, memory, lx51Address(value, memory), bit);
      return type === "NEAR" && kind !== "PUBLIC" ? undefined : row && { ...row, type: TYPES[type] };
    },
  ],
];

/** The linkers break a long line at the page's width, and go on after `>> `. */
function unwrapped(file: Uint8Array | string): string[] {
  const lines: string[] = [];
  for (const line of textLines(file)) {
    if (line.startsWith(">> ") && lines.length > 0) lines[lines.length - 1] += line.slice(">> ".length);
    else if (line.trim() !== "" && !/ PAGE \d+$/.test(line)) lines.push(line);
  }
  return lines.filter(({ length }) => length <= LONGEST_LINE).map((line) => line.trimEnd());
}

export function listingRows(file: Uint8Array | string, linker: "m51" | "lx51-map"): Row[] {
  const patterns = linker === "m51" ? BL51 : LX51;
  return unwrapped(file).flatMap((line) => {
    for (const [pattern, rowOf] of patterns) {
      const match = pattern.exec(line);
      if (match) return rowOf(match.slice(1)) ?? [];
    }
    return [];
  });
}
