/**
 * A user's own names and comments for firmware that has no source, as a text file with a line for each:
 * `[SPACE] ADDRESS [NAME] [; COMMENT]`. `docs/debugging.md` has the format.
 */
import { hex, InputError, textLines } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED, LINKED_SIZE } from "../banks.js";

/** The memories that a label can be in. `bit` takes a bit address. */
export type LabelSpace = "code" | "iram" | "xdata" | "sfr" | "bit" | "eeprom";

/** A line of a {@link LabelFile}. */
export interface Label {
  readonly space: LabelSpace;
  /** In code, bank n is at n × 10000H + 8000H. */
  readonly address: number;
  readonly name?: string;
  /** The bytes of an array, from `NAME[16]`. In code, it marks a table. */
  readonly size?: number;
  readonly comment?: string;
}

/** The first address of each space, and the one after its last. */
const SPACES: Record<LabelSpace, readonly [number, number]> = {
  code: [0, LINKED_SIZE],
  iram: [0, 0x100],
  xdata: [0, 0x10000],
  sfr: [0x80, 0x100],
  bit: [0, 0x100],
  eeprom: [0, 0x10000],
};
const COMMENT_COLUMN = 32;

const isSpace = (word: string): word is LabelSpace => Object.hasOwn(SPACES, word);

/** Reads `[SPACE] ADDRESS [NAME] [; COMMENT]`. */
export function parseLabel(text: string, place?: { line: number }): Label {
  const refuse = (cause: string): InputError => new InputError(cause, place);
  const [before, ...after] = text.split(";");
  const comment = after.join(";").trim() || undefined;
  const words = before.trim().split(/\s+/);
  const first = words[0].toLowerCase();
  const space = isSpace(first) ? first : "code";
  const [digits = "", named, ...extra] = isSpace(first) ? words.slice(1) : words;
  if (!/^(0x[\da-f]{1,6}|[\da-f]{1,6}h?)$/i.test(digits)) {
    throw refuse(`"${digits}" is no address in hex, and none of ${Object.keys(SPACES).join(", ")}`);
  }
  const address = parseInt(digits, 16);
  const [, name, length] = /^([a-z_]\w{0,63})(?:\[([1-9]\d{0,4})\])?$/i.exec(named ?? "") ?? [];
  const size = length ? Number(length) : undefined;
  const [least, end] = SPACES[space];
  if (address < least || address + (size ?? 1) > end || (address >= BANK_STEP && address % BANK_STEP < FIRST_BANKED)) {
    throw refuse(`${space} has no ${size ? `${size} bytes at` : "address"} ${hex(address)}H`);
  }
  if (named && !name) throw refuse(`"${named}" is no name; give one as in C, such as volume or table[16]`);
  if (extra.length > 0) throw refuse(`"${extra[0]}" is out of place; a comment starts with ;`);
  if (!name && !comment) throw refuse("give a name or a comment after the address");
  return { space, address, name, size, comment };
}

function lineOf({ space, address, name, size, comment }: Label): string {
  const digits = hex(address, SPACES[space][1] > 0x100 ? 4 : 2);
  const start = `${space.padEnd(6)} ${digits.padEnd(5)} ${name ?? ""}${name && size ? `[${size}]` : ""}`;
  return comment ? `${start.padEnd(COMMENT_COLUMN)} ; ${comment.replace(/\s+/g, " ")}` : start;
}

/** The labels of a file, which can be changed and written back. Lines that are not changed stay as they were. */
export class LabelFile {
  #lines: { text: string; label?: Label }[] = [];

  /** Throws an `InputError` that names the line for anything wrong. */
  constructor(file: Uint8Array | string = "") {
    const addresses = new Map<string, number>();
    for (const [index, text] of (file.length > 0 ? textLines(file) : []).entries()) {
      const place = { line: index + 1 };
      const label = /^\s*([;#]|$)/.test(text) ? undefined : parseLabel(text, place);
      const other = label?.name && addresses.get(label.name);
      if (other) throw new InputError(`line ${other} has the name "${label.name}" already`, place);
      if (label?.name) addresses.set(label.name, place.line);
      this.#lines.push({ text, label });
    }
    while (this.#lines.at(-1)?.text === "") this.#lines.pop();
  }

  /** In the order of the file. */
  get labels(): Label[] {
    return this.#lines.flatMap(({ label }) => label ?? []);
  }

  /** The file's contents. */
  get text(): string {
    return this.#lines.map(({ text }) => `${text}\n`).join("");
  }

  /** Adds a label. Where its address has one, the name or the comment that it gives replaces the old. */
  set(given: Label): void {
    const same = ({ space, address }: Label): boolean => space === given.space && address === given.address;
    const index = this.#lines.findIndex(({ label }) => label && same(label));
    const old = index < 0 ? undefined : this.#lines[index].label;
    const { name, size } = given.name ? given : (old ?? given);
    const text = lineOf({ ...given, name, size, comment: given.comment ?? old?.comment });
    const label = parseLabel(text);
    const other = this.labels.find((it) => name && it.name === name && !same(it));
    if (other) throw new InputError(`"${name}" is the name of ${other.space} ${hex(other.address, 4)}H already`);
    this.#lines[index < 0 ? this.#lines.length : index] = { text, label };
  }

  /** Takes out the labels that a test picks, and says whether there were any. */
  delete(picked: (label: Label) => boolean): boolean {
    const { length } = this.#lines;
    this.#lines = this.#lines.filter(({ label }) => !label || !picked(label));
    return this.#lines.length < length;
  }
}
