/** What a board is: the facts about one part number, and the wiring of its blocks. */
import type { I2cBus } from "@tv/i2c";
import type { Cpu, ImageFile, Uart } from "@tv/mcs51-core";
import type { Circuit, Pin, ReadonlySignal } from "@tv/sim";
import type { LineStandard, Overlay, Raster, VideoSignal } from "@tv/video";
import { unknownName } from "./nearest.js";
import type { PicturePath } from "./screen.js";
import type { TunerOutput } from "./tuner.js";
import type { VideoInput } from "./video-input.js";

/** What the set gives a board to wire its chip to. */
export interface Chassis {
  readonly circuit: Circuit;
  readonly raster: Raster;
  readonly tuner: TunerOutput;
  /** The video from the tuner. */
  readonly video: VideoInput;
  /** The signal at the AV socket. */
  readonly av: VideoSignal | undefined;
  /** The volts from the front panel's resistor ladder. */
  readonly keypad: ReadonlySignal<number>;
  /** The contents of the firmware's file, or of a file for each bank; give it to `readFirmware`. */
  readonly firmware: ImageFile | readonly ImageFile[];
  /** The contents of a character ROM file, to use in place of the part's own. */
  readonly characterRom: Uint8Array | undefined;
  /** Whether to look for findings even where that is slow. */
  readonly strict: boolean;
  /** Makes another video input, which shows what `source` gives at the start of each field. */
  input(name: string, source: () => VideoSignal | undefined): VideoInput;
}

/** What a board gives the set. Whatever it leaves out, the set does without. */
export interface Chip {
  readonly cpu?: Cpu;
  readonly display?: Overlay;
  /** The picture of a chip that processes the video itself; such a chip also locks the raster. */
  readonly picture?: PicturePath;
  /** The pin for the remote control receiver, which is active low. */
  readonly remote?: Pin;
  /** The pins for a 24C16 at A0H and the tuner's PLL at C0H. */
  readonly i2c?: I2cBus;
  /** The tuning voltage as a fraction of its range, in a set that tunes by voltage synthesis. */
  readonly tuning?: ReadonlySignal<number>;
  readonly serial?: Uart;
}

/** A part number. */
export interface Board<Wired extends Chip = Chip> {
  /** Such as `SAA5565`. */
  readonly part: string;
  /** The name of its family's wiring, such as `saa55xx`. */
  readonly board: string;
  /** A line for a list of parts. */
  readonly about: string;
  /** The standard of the sets that it was made for. */
  readonly standard: LineStandard;
  /** Makes the chip's blocks and connects them. */
  wire(chassis: Chassis): Wired;
}

/** The board with a part number, in any letter case. */
export function findBoard<Found extends Board>(boards: readonly Found[], part: string): Found {
  const found = boards.find((board) => board.part.toLowerCase() === part.toLowerCase());
  if (found) return found;
  throw unknownName(
    "part",
    part,
    boards.map((board) => board.part),
  );
}
