/** An editor's debug console, which takes both expressions and the debugger's commands. */
import { InputError } from "@tv/sim";
import { commandNamed } from "../console/commands.js";
import { DebugConsole } from "../console/console.js";
import type { DebugCommand } from "../console/context.js";
import { REWINDING, RUNNING } from "../console/run-commands.js";
import type { Debugger } from "../debugger.js";
import { parse } from "../expressions/parser.js";
import type { Location } from "../symbols/symbols.js";
import type { Debuggee } from "./host.js";

/** What makes a command of a line that could be an expression. The second is gdb's. */
const FORCED = /^\s*(>|-exec\s)/;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export class Repl {
  readonly commands: DebugConsole;
  readonly #debug: Debugger;
  #printed: string[] = [];

  constructor(debug: Debugger, { source, files }: Debuggee, pause: () => Promise<void>) {
    this.#debug = debug;
    this.commands = new DebugConsole(debug, { print: (line) => this.#printed.push(line), source, files, pause });
    // The serial output goes to the editor as it comes.
    this.commands.detach();
  }

  /**
   * The command that a line gives, unless it is an expression. A variable comes before a command of its name, and a
   * register before a short form, as `B` does before `b`.
   */
  commandIn(text: string, scope?: Location): { line: string; moves: boolean } | undefined {
    const line = text.replace(FORCED, "").trim();
    const word = line.split(/(?<=.)[\s/(]/)[0].toLowerCase();
    const command: DebugCommand | undefined = FORCED.test(text)
      ? commandNamed(word)
      : attempt(() => commandNamed(word));
    if (!command) return undefined;
    const names = this.#debug.inspect.scope(scope);
    const expression = FORCED.test(text) ? undefined : attempt(() => parse(line));
    const isValid = expression && attempt(() => (names.checkNames(expression), true));
    if (isValid && (word !== command.names[0] || names.variablesIn({ kind: "name", name: word }).length > 0)) {
      return undefined;
    }
    return { line, moves: [...RUNNING, ...REWINDING].includes(command) };
  }

  /** Gives what it prints. */
  async execute(line: string): Promise<string> {
    await this.commands.execute(line);
    return this.#printed.splice(0).join("\n");
  }
}
