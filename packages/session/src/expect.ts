/** Waits for texts on a set's screen or in its serial output, one after another. */
import type { Machine } from "@tv/chassis";
import { InputError, type Unsubscribe } from "@tv/sim";

const BLANKS = /\s+/g;

/** A character for each byte of its UTF-8, as serial output is kept. */
const asBytes = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/%(..)/g, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16)),
  );

/** Any run of spaces and line ends matches any other, since attributes show as spaces and rows are padded. */
export class Expectation {
  readonly stop: Unsubscribe;
  readonly #tv: Machine;
  readonly #left: string[];
  /** The end of the serial output since the last text was seen. */
  #sent = "";

  constructor(tv: Machine, texts: string | readonly string[]) {
    this.#left = [texts].flat();
    if (this.#left.some((text) => typeof text !== "string")) throw new TypeError("expect is a text, or a list of them");
    if (this.#left.some((text) => text.trim() === "")) throw new InputError("the text to expect is empty");
    this.#tv = tv;
    this.stop = tv.terminal?.onReceive((byte) => this.#hear(byte)) ?? (() => {});
  }

  /** The text that is awaited; none when all have been seen. */
  get missing(): string | undefined {
    return this.#left.at(0);
  }

  /** Reads the screen, and says whether every text has now been seen. */
  look(): boolean {
    const screen = ` ${this.#tv.screenText().join(" ")} `.replace(BLANKS, " ");
    while (this.#left.length > 0 && screen.includes(this.#left[0].replace(BLANKS, " "))) this.#left.shift();
    return this.#left.length === 0;
  }

  #hear(byte: number): void {
    const text = this.missing?.replace(BLANKS, " ");
    if (text === undefined) return;
    const bytes = asBytes(text);
    this.#sent = (this.#sent + String.fromCharCode(byte)).replace(/[ \t\r\n]+$/, " ").slice(-bytes.length);
    if (this.#sent !== bytes && !this.#sent.endsWith(text)) return;
    this.#sent = "";
    this.#left.shift();
    if (this.#left.length === 0) this.#tv.chip.cpu?.stop();
  }
}
