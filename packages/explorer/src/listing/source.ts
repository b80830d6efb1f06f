/** Rows as source for SDCC's assembler, which `sdas8051` and `sdld -i` turn back into the image. */
import { hex } from "@tv/sim";
import type { CodeMap } from "./code-map.js";
import { placeText, type Names } from "./names.js";
import { addressOf, BANK_SIZE, bankOf, endOf, isTarget, type Op } from "./rom.js";
import { commented, type Row } from "./rows.js";

const INDENT = " ".repeat(8);
const PAGE = 0xf800;
/** What the assembler takes for a register, in any case. */
const KEYWORDS = /^(a|ab|c|dptr|pc|r[0-7])$/i;
/** The 80C52's names, which it defines by itself. An equate may replace one, but a label may not. */
const PREDEFINED =
  /^(ac|acc|b|c[ty]2?|cprl2|dp[hl]|e[as]|[ep]t[0-2]|[ep]x[01]|ex(en|f)2|f0|i[ep]|i[et][01]|int[01]|ov|p[0-3s]?|[pst]con|psw|[rt]b8|rcap2[hl]|[rt]clk|ren|[rt]i|rs[01]|[rt]xd|sbuf|sm[0-2]|sp|t2con|t[fhlr][0-2]|tmod)$/i;

const number = (value: number, digits = 2): string => `0x${hex(value, digits)}`;
const bytesText = (bytes: Uint8Array): string => `.db ${Array.from(bytes, (byte) => number(byte)).join(",")}`;

export class SourceWriter {
  readonly #map: CodeMap;
  readonly #names: Names;
  /** The symbol of each name and what it stands for. The assembler has one table for every kind. */
  readonly #symbols = new Map<string, string>();
  readonly #taken = new Set<string>();
  readonly #equates: [symbol: string, value: number][] = [];
  /** For each row, the place of the `.org` that it is under. */
  readonly #origins = new Map<number, number>();

  constructor(map: CodeMap, names: Names) {
    this.#map = map;
    this.#names = names;
  }

  lines(all: readonly Row[]): string[] {
    const { rom } = this.#map;
    const rows = all.filter(({ kind }) => kind !== "gap");
    const startsBank = (offset: number): boolean => rom.banks > 1 && addressOf(offset) === BANK_SIZE;
    rows.forEach(({ offset }, index) => {
      const previous = index > 0 ? rows[index - 1] : undefined;
      const follows = previous && previous.offset + previous.bytes.length === offset && !startsBank(offset);
      this.#origins.set(offset, follows ? (this.#origins.get(previous.offset) ?? 0) : offset);
    });
    const body: string[] = [];
    for (const row of rows) {
      const origin = `${INDENT}.org ${number(rom.fileAddress(row.offset), 4)}`;
      const bank = startsBank(row.offset) ? `bank ${bankOf(row.offset)}` : "";
      if (this.#origins.get(row.offset) === row.offset) body.push("", commented(origin, bank));
      else if (row.opens) body.push("");
      if (row.label) body.push(commented(`${this.#label(row.offset)}:`, row.references));
      const [first, ...rest] = this.#statements(row).map((statement) => INDENT + statement);
      body.push(commented(first, `${placeText(row.offset)}  ${row.comment}`.trimEnd()), ...rest);
    }
    const equates = this.#equates.sort((a, b) => a[1] - b[1]).map(([symbol, value]) => `${symbol} = ${number(value)}`);
    const head = ["; To assemble: sdas8051 -o NAME.asm && sdld -i NAME.ihx NAME.rel", ""];
    return [...head, ...equates, "", `${INDENT}.area ROM (ABS,CODE)`, ...body];
  }

  #statements({ kind, offset, bytes, op }: Row): string[] {
    if (op)
      return [this.#instruction(op) ?? `${bytesText(bytes)} ; ${op.mnemonic} ${this.#names.operands(op).join(",")}`];
    if (kind === "blank") return [`.rept ${bytes.length}`, bytesText(bytes.subarray(0, 1)), ".endm"];
    if (kind === "text") return [`.ascii "${String.fromCharCode(...bytes)}"`];
    return [
      kind === "word"
        ? `.dw ${this.#address(this.#map.words.get(offset), (bytes[0] << 8) | bytes[1])}`
        : bytesText(bytes),
    ];
  }

  /** Gives nothing for an AJMP or ACALL that the linker would refuse: it takes the page from the file's address. */
  #instruction(op: Op): string | undefined {
    const { fileAddress } = this.#map.rom;
    const place = this.#map.operands.get(op.offset);
    if (op.operands[0] === "addr11" && (fileAddress(op.offset) & ~0x7ff) !== (op.values[0] & PAGE)) return undefined;
    const operands = this.#names.operands(op).map((text, index) => {
      const [operand, value] = [op.operands[index], op.values[index]];
      if (operand === "rel") {
        const distance = op.length + ((this.#map.rom.bytes[endOf(op) - 1] << 24) >> 24);
        // sdld can crash on a relative jump from under one `.org` to under another.
        const isNear = place === op.offset + distance && this.#origins.get(place) === this.#origins.get(op.offset);
        return isNear && this.#names.labels.has(place) ? this.#label(place) : `.${distance < 0 ? "" : "+"}${distance}`;
      }
      if (isTarget(operand)) return this.#address(place, value);
      if (operand === "#data") return `#${number(value)}`;
      if (operand === "#data16")
        return `#${/^#\d/.test(text) ? this.#address(place, value) : this.#equate(text.slice(1), value)}`;
      if (operand === "/bit") return `/${this.#equate(text.slice(1), value)}`;
      return operand === "direct" || operand === "bit" ? this.#equate(text, value) : text;
    });
    return `${op.mnemonic} ${operands.join(",")}`.trimEnd();
  }

  /** An address of code as the CPU sees it, which in a bank is less than its label. */
  #address(place: number | undefined, value: number): string {
    if (place === undefined || !this.#names.labels.has(place)) return number(value, 4);
    const excess = this.#map.rom.fileAddress(place) - value;
    return this.#label(place) + (excess ? `-${number(excess)}` : "");
  }

  #label(place: number): string {
    return this.#symbol(this.#names.of(place), `code ${place}`, PREDEFINED);
  }

  /** A name from Intel's notation, which may be a number, `NAME+N`, or a bit of a byte that has no name. */
  #equate(text: string, value: number): string {
    if (/^[\dA-F]+H$/.test(text) && /^\d/.test(text)) return number(value);
    const [name, excess = "0"] = text.replace(/^0?(\d[\dA-F]|[A-F][\dA-F])H(?=\.)/, "bit_$1").split("+");
    const base = value - Number(excess);
    const isNew = !this.#symbols.has(`${name} ${base}`);
    const symbol = this.#symbol(name, String(base), KEYWORDS);
    if (isNew) this.#equates.push([symbol, base]);
    return base === value ? symbol : `${symbol}+${excess}`;
  }

  #symbol(name: string, meaning: string, reserved: RegExp): string {
    const key = `${name} ${meaning}`;
    let symbol = this.#symbols.get(key);
    if (symbol) return symbol;
    symbol = name.replace(/[^\w.]|^[\d.]/g, "_").slice(0, 70);
    while (this.#taken.has(symbol) || KEYWORDS.test(symbol) || reserved.test(symbol)) symbol += "_";
    this.#taken.add(symbol);
    this.#symbols.set(key, symbol);
    return symbol;
  }
}
