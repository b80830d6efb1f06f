/** The set's terminal, as a printing one: it heeds Return, line feed and backspace, and passes over escape sequences. */
import { InputError } from "@tv/sim";
import type { Session } from "../session/session.js";

/** About as many bytes are kept; the oldest go first. */
const KEPT_BYTES = 2 ** 15;
// eslint-disable-next-line no-control-regex
const ESCAPES = /\x1b(\[[0-?]*[ -/]*[@-~]?|.)?/g;

/** What some output leaves on the paper. */
export function printed(output: string): string {
  const lines = output.replace(ESCAPES, "").split("\n");
  return lines.map(overprinted).join("\n");
}

function overprinted(line: string): string {
  const cells: string[] = [];
  let column = 0;
  for (const character of line) {
    if (character === "\r") column = 0;
    else if (character === "\b") column = Math.max(0, column - 1);
    else if (character === "\t" || !/\p{Cc}/u.test(character)) cells[column++] = character;
  }
  return cells.join("").replace(/ +$/, (spaces) => " ".repeat(Math.max(0, column - (cells.length - spaces.length))));
}

export class Terminal {
  readonly #session: Session;
  /** Each byte with its time, so that going back takes it away again. */
  #received: { byte: number; seconds: number }[] = [];

  constructor(session: Session) {
    this.#session = session;
    session.onRebuilt(() => this.#listen());
    this.#listen();
  }

  text(): string {
    const now = this.#session.machine.seconds;
    const bytes = Uint8Array.from(
      this.#received.filter(({ seconds }) => seconds <= now),
      ({ byte }) => byte,
    );
    return printed(new TextDecoder().decode(bytes));
  }

  type(text: string): void {
    const { debugger: debug } = this.#session;
    if (!debug) throw new InputError("the part has no CPU");
    debug.type(new TextEncoder().encode(text));
  }

  #listen(): void {
    const { machine } = this.#session;
    const received: { byte: number; seconds: number }[] = (this.#received = []);
    machine.terminal?.onReceive((byte) => {
      const { seconds } = machine;
      while (received.length > 0 && received[received.length - 1].seconds >= seconds) received.pop();
      if (received.push({ byte, seconds }) > 2 * KEPT_BYTES) received.splice(0, KEPT_BYTES);
    });
  }
}
