/** The debugger's command language, which follows gdb's. `docs/debugging.md` lists the commands. */
import type { Debugger } from "../debugger.js";
import { commandNamed, helpLines } from "./commands.js";
import { Context } from "./context.js";
import type { ConsoleHost } from "./host.js";

/** The options of {@link DebugConsole}. */
export interface ConsoleOptions {
  /** The emulated seconds after which a command that gives no time stops running; 60 by default. */
  readonly patienceSeconds?: number;
  /** Whether an empty line gives the last step or `list` again, as suits a terminal. */
  readonly repeatOnEmptyLine?: boolean;
}

/** Carries out typed commands, such as `break main` and `print TXT1`, on a debugger. */
export class DebugConsole {
  readonly #context: Context;
  readonly #repeats: boolean;
  /** What an empty line stands for. */
  #again = "";

  constructor(debug: Debugger, host: ConsoleHost, options: ConsoleOptions = {}) {
    if (typeof host?.print !== "function") throw new TypeError("a console needs a host with a print function");
    this.#context = new Context(debug, host, options.patienceSeconds ?? 60);
    this.#repeats = options.repeatOnEmptyLine ?? false;
  }

  /** The list of commands, as `help` prints it. */
  static help(): string[] {
    return helpLines();
  }

  /** Whether `quit` has been given. */
  get ended(): boolean {
    return this.#context.ended;
  }

  /** How many `assert` commands have failed. */
  get failedAssertions(): number {
    return this.#context.failedAssertions;
  }

  /** Carries out one line; a bad one rejects with an `InputError`. Wait for it before giving the next. */
  async execute(text: string): Promise<void> {
    const line = text.trim() || this.#again;
    this.#again = "";
    if (line === "" || line.startsWith("#")) return;
    const [word] = line.split(/(?<=.)[\s/(]/);
    const command = commandNamed(word.toLowerCase());
    this.#context.interrupted = false;
    await command.run(this.#context, line.slice(word.length).trim());
    if (this.#repeats && command.repeats) this.#again = command.names[0] === "list" ? word : line;
  }

  /** Stops the command that is running, at its next `pause`. */
  interrupt(): void {
    this.#context.interrupted = true;
  }

  /** Prints the present place and time, with its line of C or its instruction. */
  showPlace(): void {
    this.#context.sayPlace();
  }

  /** Stops following the machine's serial output. */
  detach(): void {
    this.#context.detach?.();
  }
}
