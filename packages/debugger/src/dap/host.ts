/** What a debug adapter asks of the program that it runs in. */
import type { Machine } from "@tv/chassis";
import type { ConsoleFiles } from "../console/host.js";
import type { Symbols } from "../symbols/symbols.js";

/** A set that has been switched on for a `launch` request. */
export interface Debuggee {
  readonly machine: Machine;
  readonly symbols: Symbols;
  /** Where the editor finds a source file. */
  readonly path?: (file: string) => string | undefined;
  /** The lines of a source file. One without a path is sent to the editor. */
  readonly source?: (file: string) => readonly string[] | undefined;
  /** For the commands in the editor's console. */
  readonly files?: ConsoleFiles;
}

/** The surroundings of a {@link DebugAdapter}. */
export interface AdapterHost {
  /** Gives the editor a response or an event. */
  send(message: object): void;
  /** Switches on the set that a `launch` request describes. The message of an error is shown to the user. */
  launch(given: Readonly<Record<string, unknown>>): Promise<Debuggee>;
  /** Resolves after at least this many milliseconds, having let requests in. */
  wait(milliseconds: number): Promise<void>;
}
