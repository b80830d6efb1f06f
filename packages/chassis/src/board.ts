/** What a board is: the facts about one part number, and the wiring of its blocks. */
import type { I2cBus } from "@tv/i2c";
import type { CoreOptions, Cpu, ImageFile, Uart } from "@tv/mcs51-core";
import type { AddressSpace, Circuit, Pin, ReadonlySignal, Unsubscribe } from "@tv/sim";
import type { LineStandard, Overlay, Raster, VideoSignal } from "@tv/video";
import type { BoardOption, OptionValue } from "./board-options.js";
import { unknownName } from "./nearest.js";
import type { PictureControls } from "./picture-controls.js";
import type { PicturePath } from "./screen.js";
import type { SetDescription } from "./set/description.js";
import type { DeviceType } from "./set/devices.js";
import type { AnalogPins } from "./set/pins.js";
import type { TunerOutput } from "./tuner.js";
import type { AvSwitch, VideoInput } from "./video-input.js";

/** What the set gives a board to wire its chip to. */
export interface Chassis {
  readonly circuit: Circuit;
  readonly raster: Raster;
  readonly tuner: TunerOutput;
  /** The video from the tuner. */
  readonly video: VideoInput;
  /** The signal at the AV socket. */
  readonly av: VideoSignal | undefined;
  /** The volts from the front panel's resistor ladder, for a chip that lists no `analogInputs`. */
  readonly keypad: ReadonlySignal<number>;
  /** The contents of the firmware's file, or of a file for each bank; give it to `readFirmware`. */
  readonly firmware: ImageFile | readonly ImageFile[];
  /** The contents of a character ROM file, to use in place of the part's own. */
  readonly characterRom: Uint8Array | undefined;
  /** For a board that `takesFiles`: the contents of each. */
  readonly files: readonly Uint8Array[];
  /** Tells the user something about those files, such as what was skipped. */
  readonly notify: (message: string) => void;
  /** Whether to look for findings even where that is slow. */
  readonly strict: boolean;
  /** What a derived chip, or the set, changes about the core. Spread it into the options of `createController`. */
  readonly core?: CoreOptions;
  /** The value of one of the board's `options`. */
  option<Value extends OptionValue>(option: BoardOption<Value>): Value;
  /** Makes another video input, which shows what `source` gives at the start of each field. */
  input(name: string, source: () => VideoSignal | undefined): VideoInput;
}

/** An I2C device that is written as a subaddress and bytes, and read from its first status byte on. */
export interface TracedDevice {
  /** 7 bits. */
  readonly address: number;
  readonly name?: string;
  readonly control: AddressSpace;
  readonly status?: AddressSpace;
}

/** The set's loudspeaker, which has one channel. */
export interface Sound {
  /** Samples a second. */
  readonly rate: number;
  /** Calls `listener` with each piece of sound from now on, from -1 to 1, in an array that is used again. */
  listen(listener: (samples: Float32Array) => void): Unsubscribe;
}

/**
 * What a board gives the set. Whatever it leaves out, the set does without. `remote`, `i2c`, `tuning` and
 * `pictureControls` say where the default set has its parts; a description can put them elsewhere.
 */
export interface Chip extends AnalogPins {
  readonly cpu?: Cpu;
  readonly display?: Overlay;
  /** The picture of a chip that processes the video itself; such a chip also locks the raster. */
  readonly picture?: PicturePath;
  /** The PWMs that adjust the video, in a set whose chip does not process it. */
  readonly pictureControls?: PictureControls;
  /** The AV socket's input, and whether such a set shows it in place of the tuner. */
  readonly avSwitch?: AvSwitch;
  readonly sound?: Sound;
  /** The pin for the remote control receiver, which is active low. */
  readonly remote?: Pin;
  /** The pins for a 24C16 at A0H and the tuner's PLL at C0H. */
  readonly i2c?: I2cBus;
  /** The bus to trace and to inject on, where that is not `i2c`, and the devices whose bits a trace can name. */
  readonly i2cTrace?: { readonly bus?: I2cBus; readonly devices?: readonly TracedDevice[] };
  /** The tuning voltage as a fraction of its range, in a set that tunes by voltage synthesis. */
  readonly tuning?: ReadonlySignal<number>;
  readonly serial?: Uart;
}

/** A character ROM as rows of dots, and as the file that `Chassis.characterRom` takes. */
export interface FontFormat {
  /** The dots across a character, and down it. */
  readonly width: number;
  readonly height: number;
  /** Where a programmer finds the ROM, if it has an address; an Intel HEX file of it starts there. */
  readonly address?: number;
  /** Each character of a file, or of the part's own ROM, as a word for each row with the leftmost dot highest. */
  read(file?: Uint8Array): Uint16Array[];
  /** The file for as many characters as `read` gives. */
  write(characters: readonly Uint16Array[]): Uint8Array;
}

/** How a part number is listed. */
export interface PartLabel {
  /** Such as `SAA5565`. */
  readonly part: string;
  /** The name of its family's wiring, such as `saa55xx`. */
  readonly board: string;
  /** A line for a list of parts. */
  readonly about: string;
}

/** What a user can give a set beside firmware: channels, a signal at the AV socket, a character ROM, a memory map. */
export type BoardInput = "video" | "av" | "characterRom" | "memory";

/** A part number. */
export interface Board<Wired extends Chip = Chip> extends PartLabel {
  /** The standard of the sets that it was made for. */
  readonly standard: LineStandard;
  /** What `wire` makes use of, so that users can be told of a file that would do nothing. By default, all. */
  readonly takes?: readonly BoardInput[];
  /** True for a chip whose input is not video, but files that the board reads. */
  readonly takesFiles?: boolean;
  readonly font?: FontFormat;
  /** The crystals that the chip takes, where its data sheet gives a range. */
  readonly crystalHz?: readonly [least: number, most: number];
  /** What can be chosen beside the part; `wire` reads each with `chassis.option`. */
  readonly options?: readonly BoardOption[];
  /** What its default set has beside, or in place of, the parts that its {@link Chip} places. */
  readonly set?: SetDescription;
  /** More kinds of I2C device for a description to name. */
  readonly deviceTypes?: Readonly<Record<string, DeviceType>>;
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
