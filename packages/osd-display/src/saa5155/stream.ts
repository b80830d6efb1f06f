/** Antiope byte streams, as broadcast and as in videotex `.vdt` files. The codes are listed in docs/saa5155.md. */
import { InputError } from "@tv/sim";
import { decodeHamming84, encodeHamming84, SPACE, UNREADABLE } from "@tv/teletext";
import { CHARACTERS } from "./rom.js";
import { ALPHANUMERIC, CELL, COLUMNS, DELIMITER } from "./page-memory.js";
import { PageWriter, STREAM_ROWS, type Pen } from "./page-writer.js";

const MOST_PAGES = 2000;

// prettier-ignore
const CONTROL = {
  NUL: 0x00, SOH: 0x01, ETX: 0x03, EOT: 0x04, BS: 0x08, HT: 0x09, LF: 0x0a, VT: 0x0b, FF: 0x0c, CR: 0x0d, SO: 0x0e,
  SI: 0x0f, REP: 0x12, SEP: 0x13, SYN: 0x16, DC4: 0x14, CAN: 0x18, SS2: 0x19, ESC: 0x1b, RS: 0x1e, US: 0x1f,
} as const;

const SEVEN_BITS = 0x7f;
const END = -1;

/** Rows, columns and counts are sent with this added. Columns count from 1. */
const NUMBER_BASE = 0x40;
const DIGIT_ZERO = 0x30;
const PAGE_NUMBER_BYTES = 3;

/** What follows ESC. */
const COLOURS = { foreground: 0x40, background: 0x50, count: 8 };
const ATTRIBUTES: Readonly<Partial<Record<number, readonly [keyof Pen, number]>>> = {
  0x48: ["flash", CELL.flash],
  0x49: ["flash", 0],
  0x4a: ["box", 0],
  0x4b: ["box", DELIMITER.box],
  0x4c: ["size", 0],
  0x4d: ["size", ALPHANUMERIC.doubleHeight],
  0x4e: ["size", ALPHANUMERIC.doubleWidth],
  0x4f: ["size", ALPHANUMERIC.doubleHeight | ALPHANUMERIC.doubleWidth],
  0x58: ["conceal", DELIMITER.conceal],
  0x59: ["lining", 0],
  0x5a: ["lining", DELIMITER.underline],
  0x5c: ["inversion", 0],
  0x5d: ["inversion", ALPHANUMERIC.inversion],
  0x5f: ["conceal", 0],
};
/** A terminal's own sequences: commands with one to three more bytes, and those that run to a final letter. */
const COMMAND_BYTES: Readonly<Partial<Record<number, number>>> = { 0x39: 1, 0x3a: 2, 0x3b: 3 };
const CONTROL_SEQUENCE = 0x5b;

/** What follows SS2: the supplementary set from 20H on, with a space for what the chip does not have. */
const SUPPLEMENTARY = [..." ¡¢ $ #     ←↑→↓°±      ÷   ¼½¾¿"];
const LATE_SUPPLEMENTARY: Readonly<Partial<Record<number, string>>> = {
  0x50: "—",
  0x52: "®",
  0x53: "©",
  0x5c: "⅛",
  0x5d: "⅜",
  0x5e: "⅝",
  0x5f: "⅞",
  0x7a: "œ",
};
/** The accents, 41H to 4FH, which come before their letter. */
const ACCENTS = {
  first: 0x41,
  marks: "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0327\u0332\u030b\u0328\u030c",
};

/** Where the stream's basic set is not ASCII. */
const BASIC: Readonly<Partial<Record<number, string>>> = { 0x5e: "↑", 0x60: "—" };

/** The chip's code for each character. The space replaces the delimiter, which comes first. */
const CODES = new Map(CHARACTERS.map((character, code) => [character, code]));

/** Pages for an SAA5155, each 1,024 words of page memory. */
export interface AntiopePages {
  readonly pages: Uint16Array[];
  /** How many codes asked for something that the chip cannot show. */
  readonly skipped: number;
}

/** Whether bytes begin as a stream's page does. */
export function startsLikeStream(bytes: Uint8Array): boolean {
  const { SOH, FF, DC4, ESC, RS, US } = CONTROL;
  return [SOH, FF, DC4, ESC, RS, US].some((code) => code === (bytes[0] & SEVEN_BITS));
}

export function readStream(bytes: Uint8Array): AntiopePages {
  return new StreamReader(bytes).read();
}

const isHamming = (byte: number): boolean =>
  decodeHamming84(byte) !== UNREADABLE && encodeHamming84(decodeHamming84(byte)) === byte;

class StreamReader {
  readonly #bytes: Uint8Array;
  readonly #writer = new PageWriter();
  readonly #pages: Uint16Array[] = [];
  #offset = 0;
  #skipped = 0;
  #lastCode = SPACE;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  read(): AntiopePages {
    for (let code = this.#next(); code !== END; code = this.#next()) {
      if (code < SPACE) this.#control(code);
      else if (this.#writer.mosaics) this.#write(code);
      else this.#writeCharacter(BASIC[code] ?? String.fromCharCode(code));
    }
    this.#endPage();
    return { pages: this.#pages, skipped: this.#skipped };
  }

  #peek(): number {
    return this.#offset < this.#bytes.length ? this.#bytes[this.#offset] & SEVEN_BITS : END;
  }

  #next(): number {
    const code = this.#peek();
    this.#offset++;
    return code;
  }

  #control(code: number): void {
    const writer = this.#writer;
    switch (code) {
      case CONTROL.NUL:
      case CONTROL.EOT:
      case CONTROL.DC4:
        return;
      case CONTROL.SOH:
        return this.#header();
      case CONTROL.ETX:
      case CONTROL.FF:
        return this.#endPage();
      case CONTROL.BS:
      case CONTROL.HT:
        return writer.step(0, code === CONTROL.HT ? 1 : -1);
      case CONTROL.LF:
      case CONTROL.VT:
        return writer.step(code === CONTROL.LF ? 1 : -1, 0);
      case CONTROL.CR:
        return writer.step(0, -writer.column);
      case CONTROL.SO:
      case CONTROL.SI:
        return void (writer.mosaics = code === CONTROL.SO);
      case CONTROL.REP:
        return this.#repeat(this.#next() - NUMBER_BASE);
      case CONTROL.CAN:
        return writer.eraseRow();
      case CONTROL.SS2:
      case CONTROL.SYN:
        return this.#supplementary(this.#next());
      case CONTROL.ESC:
        return this.#escape(this.#next());
      case CONTROL.RS:
        return writer.moveTo(1, 0);
      case CONTROL.US:
        return this.#position(this.#next(), this.#next());
      case CONTROL.SEP:
        this.#offset++;
    }
    this.#skipped++;
  }

  #endPage(): void {
    if (this.#writer.used) this.#pages.push(this.#writer.take());
    if (this.#pages.length > MOST_PAGES)
      throw new InputError(`more than ${MOST_PAGES} pages`, { offset: this.#offset });
    this.#writer.moveTo(1, 0);
  }

  /** SOH, RS, the page number, and any more Hamming bytes that come before the first position. */
  #header(): void {
    if (this.#peek() !== CONTROL.RS) return void this.#skipped++;
    this.#endPage();
    const body = (this.#offset += 1 + PAGE_NUMBER_BYTES);
    while (this.#offset < this.#bytes.length && isHamming(this.#bytes[this.#offset])) this.#offset++;
    if (this.#peek() >= SPACE) this.#offset = body;
  }

  /** A row and a column, or the two decimal digits of a row. */
  #position(first: number, second: number): void {
    const decimal = first < NUMBER_BASE;
    const row = decimal ? 10 * (first - DIGIT_ZERO) + second - DIGIT_ZERO : first - NUMBER_BASE;
    const column = decimal ? 0 : second - NUMBER_BASE - 1;
    if (row >= 0 && row < STREAM_ROWS && column >= 0 && column < COLUMNS) this.#writer.moveTo(row, column);
    else this.#skipped++;
  }

  #repeat(count: number): void {
    if (count < 0) this.#skipped++;
    for (let done = 0; done < count; done++) this.#write(this.#lastCode);
  }

  #escape(code: number): void {
    for (const layer of ["foreground", "background"] as const) {
      const colour = code - COLOURS[layer];
      if (colour >= 0 && colour < COLOURS.count) return this.#writer.set(layer, colour);
    }
    const attribute = ATTRIBUTES[code];
    if (attribute) return this.#writer.set(...attribute);
    this.#skipped++;
    this.#offset += COMMAND_BYTES[code] ?? 0;
    if (code === CONTROL_SEQUENCE) this.#skipToFinal(NUMBER_BASE);
    else if (code >= SPACE && code < DIGIT_ZERO) this.#skipToFinal(DIGIT_ZERO);
  }

  #skipToFinal(lowest: number): void {
    while (this.#peek() >= SPACE && this.#next() < lowest);
  }

  #supplementary(code: number): void {
    const mark = ACCENTS.marks[code - ACCENTS.first] as string | undefined;
    if (!mark) {
      const character = LATE_SUPPLEMENTARY[code] ?? SUPPLEMENTARY[code - SPACE];
      return this.#writeCharacter(character === " " ? "" : character);
    }
    if (this.#peek() < SPACE) return void this.#skipped++;
    const letter = String.fromCharCode(this.#next());
    this.#writeCharacter((letter + mark).normalize(), letter);
  }

  /** A character that the chip does not have still takes its cell. */
  #writeCharacter(character: string, substitute = " "): void {
    const code = CODES.get(character);
    if (code === undefined) this.#skipped++;
    this.#write(code ?? CODES.get(substitute) ?? SPACE);
  }

  #write(code: number): void {
    this.#lastCode = code;
    if (!this.#writer.write(code)) this.#skipped++;
  }
}
