/** What a debugger needs to show an image as C. */
export interface DebugInfo {
  /** SDCC's records of functions, variables, types and lines. */
  readonly cdb: string;
  /** The text of each C file, by the name that the records give it, such as `main.c`. */
  readonly sources: Record<string, string>;
}

/** A program that is ready to run. */
export interface DemoFirmware {
  /** The image, in Intel HEX. */
  readonly hex: string;
  /** Loads the symbols and the sources. */
  readonly debugInfo: () => Promise<DebugInfo>;
}

export interface Image extends DemoFirmware {
  readonly parts: readonly string[];
}
