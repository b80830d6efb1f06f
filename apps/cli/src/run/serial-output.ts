/** What the UART sends, on standard output. Pipes and files get the bytes unchanged. */
import { Output } from "../io/output.js";
import { TerminalFilter } from "../io/terminal-filter.js";

const PLAIN_COLOURS = "\x1b[0m";

export class SerialOutput {
  readonly #output = new Output("-");
  readonly #filter = process.stdout.isTTY ? new TerminalFilter() : undefined;
  #coloured = false;
  /** Whether the last line has no end yet. */
  midLine = false;

  write(byte: number): void {
    this.midLine = byte !== 0x0a;
    if (!this.#filter) return this.#output.write(Uint8Array.of(byte));
    const text = this.#filter.pass(Uint8Array.of(byte));
    this.#coloured ||= text.length > 2 && text.endsWith("m");
    this.#output.write(text);
    this.#output.flush();
  }

  flush(): void {
    this.#output.flush();
  }

  /** Firmware's colours end with it. */
  close(): void {
    if (this.#coloured) this.#output.write(PLAIN_COLOURS);
    this.#output.close();
  }
}
