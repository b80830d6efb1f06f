/**
 * What firmware may send to the user's terminal: text, colour and cursor movement. The rest of ECMA-48 can set the
 * title, write the clipboard, wipe the screen or make the terminal type, so it is dropped.
 */

/** Backspace, tab, line feed and carriage return. */
const MOTIONS = /[\b\t\n\r]/;
/** What follows ESC in colour (SGR), in the cursor's movements, and in saving and restoring its place. */
const ALLOWED = /^(\[[\d;:]*m|\[[\d;]*[A-H`adef]|\[[su]|[78])$/;
/** A control sequence, or any other escape sequence, that is not yet complete. */
const UNFINISHED = /^(\[[0-?]*[ -/]*|[ -/]+)$/;
/** OSC, DCS, SOS, PM and APC, each of which starts a string. */
const STRING_START = /^[\]PX^_]$/;
const ESCAPE = "\x1b";
const BELL = "\x07";
const LONGEST_SEQUENCE = 64;

/** Filters a stream of UTF-8, which may be cut anywhere. */
export class TerminalFilter {
  readonly #decoder = new TextDecoder();
  /** What has come since ESC. */
  #sequence: string | undefined;
  #inString = false;

  /** What of these bytes may be shown now. */
  pass(bytes: Uint8Array): string {
    return Array.from(this.#decoder.decode(bytes, { stream: true }), (character) => this.#take(character)).join("");
  }

  #take(character: string): string {
    if (character === ESCAPE) {
      this.#inString = false;
      this.#sequence = "";
      return "";
    }
    if (this.#inString) {
      // The line's end closes a string too, so that a stray start does not hide all that follows.
      this.#inString = character !== BELL && character !== "\n";
      return character === "\n" ? character : "";
    }
    if (this.#sequence !== undefined && /[ -~]/.test(character)) return this.#extend(this.#sequence + character);
    this.#sequence = undefined;
    return /\p{Cc}/u.test(character) && !MOTIONS.test(character) ? "" : character;
  }

  #extend(sequence: string): string {
    this.#sequence = UNFINISHED.test(sequence) && sequence.length < LONGEST_SEQUENCE ? sequence : undefined;
    this.#inString = STRING_START.test(sequence);
    return ALLOWED.test(sequence) ? ESCAPE + sequence : "";
  }
}
