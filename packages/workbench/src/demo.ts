import type { Rating } from "@tv/captions";
import type { Board, Chip, Machine, teletextSignal } from "@tv/chassis";
import type { LineStandard, Picture } from "@tv/video";

/** What the workbench needs to know of a family of chips. */
export interface Demo<Wired extends Chip = Chip> {
  /** The family's name, such as `SAA55xx`. */
  readonly title: string;
  /** A sentence on what it is. */
  readonly about: string;
  /** The parts to choose from. */
  readonly boards: readonly Board<Wired>[];
  /** Whether its one board is the user's own module, which a set file then names by its path. */
  readonly isModule?: boolean;
  /** The part to start with; the first by default. */
  readonly part?: string;
  /** What is on the air, from channel 1 up. By default, four stations with teletext and a caption. */
  readonly stations?: readonly DemoStation[];
  /** The line standard of the bundled channels for a part, where that is not its board's. */
  lines?(part: string): 525 | 625;
  /** The program for a part, as `demoFirmware` of `@tv/firmware` gives it. */
  firmware?(board: string, part: string): Promise<DemoProgram | undefined>;
  /** Keys that are pressed for the visitor at power-on: with the bundled channels, and with a file of each kind. */
  readonly opening?: { readonly bundled?: string; readonly teletext?: string; readonly captions?: string };
  /** Things to try, each with the keys that do it. */
  readonly tips?: readonly DemoTip[];
  /** What a visitor must know to work the demo's program, such as its first PIN. It stands under the tips. */
  readonly note?: string;
  /** Why a key of the remote control does nothing with the demo's program on a part; nothing for a key that works. */
  whyUnused?(this: void, key: string, part: string): string | undefined;
  /** The pin that the demo's program pulls low in standby, for the lamp. */
  readonly standbyPin?: string;
  /** For a set with no remote control receiver: the keys that do something, and what they do. */
  readonly handset?: { readonly keys: readonly string[]; press(machine: Machine<Wired>, key: string): void };
  /** Memories to show that are in no address space, by name. */
  memories?(machine: Machine<Wired>): Record<string, Uint8Array>;
}

/** Something to try. */
export interface DemoTip {
  readonly text: string;
  readonly keys: string;
  /**
   * A pattern for the words that the screen then has. With it, the keys start from power-on, and if the visitor's
   * settings keep it from the screen, from a blank EEPROM. Without it, they are pressed on the set as it stands.
   */
  readonly shows?: RegExp;
  /** Whether a part can do it; all can by default. */
  suits?(part: string): boolean;
}

/** A station that is on the air until the visitor's file replaces it. */
export interface DemoStation {
  /** The programme, as the page and XDS name it. */
  readonly name: string;
  /** The broadcaster, as the teletext header and XDS name it; `name` by default. */
  readonly network?: string;
  /** Its line standard, where that is not the other stations'. */
  readonly lines?: 525 | 625;
  /** Draws the still that it shows, such as `testCard` of `@tv/video`. */
  picture(standard: LineStandard): Picture;
  /** Its teletext service on 625 lines, such as `createBroadcast` of `@tv/broadcast`. */
  readonly teletext?: (header: { station: string; start?: Date }) => Parameters<typeof teletextSignal>[0];
  /** Its captions on 525 lines, in the notation of SRT. Each stays for four seconds, round and round. */
  readonly captions?: readonly string[];
  /** The content advisory that it sends in XDS on 525 lines, for a V-chip. */
  readonly rating?: Rating;
}

/** A program in Intel HEX, with SDCC's debug records and the text of each C file. */
export interface DemoProgram {
  readonly hex: string;
  debugInfo?(): Promise<{ readonly cdb: string; readonly sources: Readonly<Record<string, string>> }>;
}
