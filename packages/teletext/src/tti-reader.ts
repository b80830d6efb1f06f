/**
 * Reads TTI, the page format of MRG's inserters and of most teletext editors. Each line is a command of two letters, a
 * comma and a value. `PN` starts a subpage; `OL` gives a packet, `FL` the Fastext links, `SC` the subcode, `PS` the
 * control bits, `CT` the cycle time, `RE` the region, `PF` the page's function and `DE` a description. Other lines
 * are passed over.
 */
import { checkFileSize, decodeText, InputError, isInputError, textLines } from "@tv/sim";
import { characterTable, selectionFor } from "./character-sets.js";
import { designationOf, encodeCharacterDesignation } from "./enhancement.js";
import { ANY_SUBCODE, languageOf } from "./header.js";
import { encodeLinks, NO_LINK } from "./links.js";
import { HEADER_CONTROL_BYTES, packetAddress, PacketNumber, packetNumberOf } from "./packet.js";
import type { Page } from "./page.js";
import {
  codeOfByte,
  codeOfTyped,
  controlOfStatus,
  decodeRow,
  ESCAPE,
  isTransmitted,
  packetOfCodes,
  statusOfControl,
} from "./tti-rows.js";

const MOST_SUBPAGES = 50_000;
const MOST_PROBLEMS = 1000;
/** How far into a file its first `PN` line is looked for, to know its format. */
const OPENING_BYTES = 8192;
const COMMAND = /^[ \t]*([a-z]{2}),(.*)$/is;

/** What a subpage takes over from the one before, unless it has its own. */
interface Settings {
  status: number;
  region: number;
  cycleTime?: Page["cycleTime"];
  description?: string;
  format?: Page["format"];
}

interface Draft {
  readonly page: number;
  /** The two digits that follow the page in `PN`. */
  readonly serialNumber: number;
  readonly inherited: Settings;
  readonly own: Partial<Settings>;
  readonly rows: [number: number, text: string][];
  subcode?: number;
  links?: number[];
}

/** A raw CR or LF is an attribute within a row, unless it is the file's own line end or a command follows. */
function splitLines(text: string): string[] {
  const usual = /\r\r?\n|\r|\n/.exec(text)?.[0] ?? "\n";
  return textLines(text, new RegExp(`\\r\\r?\\n|${usual}|[\\r\\n](?=[A-Z]{2},|$)`));
}

/** Whether the characters beyond ASCII stand for bytes, as in an 8-bit file or one that an editor has converted. */
function holdsBytes(file: Uint8Array | string, text: string): boolean {
  const first = text.search(/[\u0080-\uffff]/);
  if (typeof file !== "string" && first >= 0 && decodeText(file.subarray(first, first + 1)) === text[first])
    return true;
  return /[\u0080-\u009f]/.test(text) || (!text.includes(ESCAPE) && /[‚ƒ„†‡]/.test(text));
}

/** Links and the character set go first, and packet 26 before the rows that it changes. */
function sendingOrder(packet: Uint8Array): number {
  const number = packetNumberOf(packetAddress(packet));
  if (number < PacketNumber.enhancement) return number;
  return designationOf(packet) - 16 * (number === PacketNumber.enhancement ? 1 : 32 - number);
}

function finish(draft: Draft, subcode: number, eightBit: boolean): Page {
  const { region, status, ...rest } = { ...draft.inherited, ...draft.own };
  const settings = { control: controlOfStatus(status), ...rest, ...(!isTransmitted(status) && { transmit: false }) };
  const magazine = draft.page >> 8;
  const language = languageOf(settings.control);
  const table = characterTable(selectionFor(region, language), language);
  const packets = region ? [encodeCharacterDesignation(magazine, { region, language })] : [];
  if (draft.links) packets.push(encodeLinks(magazine, draft.links));
  let header = {};
  for (const [number, text] of draft.rows) {
    const codes = decodeRow(text, eightBit ? codeOfByte : (character) => codeOfTyped(character, table));
    if (number === PacketNumber.header) header = { headerText: codes.subarray(HEADER_CONTROL_BYTES) };
    else packets.push(packetOfCodes(magazine, number, codes));
  }
  const latest = new Map(packets.map((packet) => [sendingOrder(packet), packet]));
  const ordered = [...latest].sort(([a], [b]) => a - b).map(([, packet]) => packet);
  return { page: draft.page, subcode, ...settings, ...header, packets: ordered };
}

class TtiParser {
  readonly drafts: Draft[] = [];
  line = 0;
  readonly #settings: Settings = { status: statusOfControl(0), region: 0 };

  /** Whether the lines belong to a subpage whose `PN` line was bad. */
  #isLost = false;

  take(command: string, value: string): void {
    if (this.#isLost && command !== "PN") return;
    switch (command) {
      case "PN":
        return this.#startPage(value);
      case "OL":
        return this.#addRow(value);
      case "SC":
        this.#draft(command).subcode = this.#hex(value, "a subcode such as 0001") & ANY_SUBCODE;
        return;
      case "FL":
        this.#draft(command).links = value.split(",").map((link) => this.#link(link));
        return;
      case "PS":
        // wxTED pads it with X.
        return this.#set("status", this.#hex(value.trim().replace(/^x{1,3}/i, ""), "a page status such as 8000"));
      case "PF":
        return this.#set("format", this.#format(value));
      case "RE":
        return this.#set("region", this.#region(value));
      case "CT":
        return this.#set("cycleTime", this.#cycleTime(value));
      case "DE":
        return this.#set("description", value.trim());
    }
  }

  #startPage(value: string): void {
    this.#isLost = true;
    const [, page, serialNumber] = this.#match(/^([1-8][\da-f]{2})([\da-f]{0,4})$/i, value, "a page such as 10000");
    this.#isLost = false;
    const numbers = { page: parseInt(page, 16), serialNumber: parseInt(`0${serialNumber}`, 16) & ANY_SUBCODE };
    this.drafts.push({ ...numbers, inherited: { ...this.#settings }, own: {}, rows: [] });
  }

  #addRow(value: string): void {
    const [digits] = value.split(",", 1);
    const number = Number(this.#match(/^\d{1,2}$/, digits, "a row number")[0]);
    if (number > PacketNumber.magazineFormat) throw this.#error(`row ${number} is not one of 0 to 29`);
    this.#draft("OL").rows.push([number, value.slice(digits.length + 1)]);
  }

  /** Some editors write a setting before its `PN` line, which puts it after the rows of the subpage before. */
  #set<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    this.#settings[name] = value;
    const draft = this.drafts.at(-1);
    if (draft?.rows.length === 0 || (draft && name === "status" && !(name in draft.own))) draft.own[name] = value;
  }

  #link(value: string): number {
    const page = value.trim() ? this.#hex(value, "a page such as 100") : 0;
    return page >= 0x100 && page <= NO_LINK ? page : NO_LINK;
  }

  /** A hexadecimal digit; but some files have 10 to 15 in decimal, which could be no region otherwise. */
  #region(value: string): number {
    const [, region] = this.#match(/^0*(1[0-5]|[\da-f])$/i, value, "a region from 0 to F");
    return parseInt(region, region.length > 1 ? 10 : 16);
  }

  #format(value: string): Page["format"] {
    const [, kind, coding] = this.#match(/^([\da-f])\s*,\s*([\da-f])$/i, value, "a page function such as 0,0");
    return { function: parseInt(kind, 16), coding: parseInt(coding, 16) };
  }

  #cycleTime(value: string): Page["cycleTime"] {
    const [, count, unit] = this.#match(/^(\d{1,6})\s*,?\s*([ct]?)$/i, value, "a cycle time such as 8,T");
    return { count: Number(count), unit: unit.toUpperCase() === "C" ? "cycles" : "seconds" };
  }

  #hex(value: string, expected: string): number {
    return parseInt(this.#match(/^[\da-f]{1,4}$/i, value, expected)[0], 16);
  }

  #match(pattern: RegExp, value: string, expected: string): RegExpExecArray {
    const shown = value.trim().slice(0, 20);
    const match = pattern.exec(shown);
    if (!match) throw this.#error(`expected ${expected}, found "${shown.replace(/[^ -~]/g, "?")}"`);
    return match;
  }

  #draft(command: string): Draft {
    const draft = this.drafts.at(-1);
    if (!draft) throw this.#error(`${command} comes before the first PN line, so it belongs to no page`);
    return draft;
  }

  #error(cause: string): InputError {
    return new InputError(cause, { line: this.line });
  }
}

/** Whether a file, or its first 8 kB, looks like TTI. */
export function isTti(file: Uint8Array): boolean {
  return /^[ \t]*PN,[ \t]*[1-8][\da-f]{2}/im.test(decodeText(file.subarray(0, OPENING_BYTES)));
}

/**
 * The subpages of a TTI file of up to 64 MB. Attributes may be ESC pairs, bytes from 80H or raw. In a Unicode file,
 * letters of the page's language and mosaics may also be written as themselves.
 * @param options - With `warn`, up to 1,000 commands that cannot be understood are named to it and skipped.
 * @throws InputError for a file without a page, and without `warn` for such a command.
 */
export function readTti(file: Uint8Array | string, options: { warn?: (message: string) => void } = {}): Page[] {
  checkFileSize(file.length, "tti");
  const text = decodeText(file);
  const parser = new TtiParser();
  const problems: string[] = [];
  for (const line of splitLines(text)) {
    parser.line++;
    const match = COMMAND.exec(line);
    if (!match?.[2].trim()) continue;
    const command = match[1].toUpperCase();
    try {
      parser.take(command, match[2]);
    } catch (error) {
      if (!isInputError(error) || !options.warn || problems.length === MOST_PROBLEMS) throw error;
      problems.push(`${error.message}; the ${command === "PN" ? "subpage" : "line"} is skipped`);
    }
    if (parser.drafts.length > MOST_SUBPAGES) throw new InputError(`more than ${MOST_SUBPAGES} subpages`, parser);
  }
  if (parser.drafts.length === 0) {
    throw new InputError(problems.at(0) ?? "no page found; a TTI file has a line such as PN,10000");
  }
  for (const problem of problems) options.warn?.(problem);
  const eightBit = holdsBytes(file, text);
  const taken = new Set<string>();
  return parser.drafts.map((draft) => {
    // Some editors give every subpage the same SC line, and number them only in PN.
    const { page, subcode = draft.serialNumber } = draft;
    const distinct = taken.has(`${page}/${subcode}`) ? draft.serialNumber : subcode;
    taken.add(`${page}/${distinct}`);
    return finish(draft, distinct, eightBit);
  });
}
