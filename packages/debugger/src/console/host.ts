/** What a console asks of the program that it runs in: a terminal, an editor or a page. */

/** The files that commands name. Each method throws an `InputError` that names the file. */
export interface ConsoleFiles {
  /** The bytes of a settings memory's image. */
  readEeprom(name: string): Uint8Array;
  write(name: string, bytes: Uint8Array): void;
  /** The contents of a snapshot file of the set as it stands. */
  snapshot(): Uint8Array;
}

/** The surroundings of a {@link DebugConsole}. */
export interface ConsoleHost {
  /** Shows a line. It may hold control characters from the firmware or a source file. */
  print(line: string): void;
  /** The lines of a source file, if it can be found. Without them, stops are shown as instructions. */
  source?(file: string): readonly string[] | undefined;
  /** Awaited after each 50 ms of emulated time, so that the host can handle events and call `interrupt`. */
  pause?(): Promise<void>;
  /** Without them, the commands that read or write a file are refused. */
  readonly files?: ConsoleFiles;
}
