/**
 * What is soldered to a chip's pins. A member that is left out is as in the board's default set, and `null` takes that
 * away. docs/set-files.md is the manual; schema.ts checks the same shape.
 */
import type { OptionValues } from "../board-options.js";

/** A number, or one in hex such as `"0xA0"`. */
export type SetNumber = number | string;

/** A logic level, or a voltage such as `"1.8V"`. */
export type PinValue = 0 | 1 | `${number}V`;

/** A level that changes with time, as a logic analyser saw it. */
export interface Waveform {
  /** The level at power-on. */
  readonly level: 0 | 1;
  /** When it turns over, in seconds since power-on, in order. */
  readonly edges: readonly number[];
}

/** What a key sends in no known protocol: microseconds of carrier and of silence in turn, carrier first. */
export interface RawCode {
  readonly frame: readonly number[];
  /** The frame of every other press. */
  readonly toggled?: readonly number[];
  /** What follows while the key is held, if that is not the frame again. */
  readonly repeat?: readonly number[];
  /** Microseconds from the start of one frame to the start of the next. */
  readonly period: number;
  /** The frames of the shortest press; 1 by default. */
  readonly frames?: number;
}

/** A remote control and its receiver. */
export interface RemoteDescription {
  readonly pin?: string;
  /** Such as `rc5` or `nec`. */
  readonly protocol?: string;
  readonly address?: SetNumber;
  /** The receiver's output is high, not low, while the carrier is on. */
  readonly inverted?: boolean;
  /** For each name: a command, `"ADDRESS:COMMAND"`, or pulses. */
  readonly keys?: Readonly<Record<string, SetNumber | RawCode>>;
}

/**
 * A voltage on the panel's ladder; a pin that the key grounds; the row and column that it joins in a matrix; or any pin
 * with its values while the key is down and up.
 */
export type PanelKey =
  string | readonly [string, string] | { readonly pin: string; readonly down: PinValue; readonly up?: PinValue };

/** The keys on the set itself. */
export interface PanelDescription {
  /** Where the resistor ladder is. */
  readonly pin?: string;
  /** What the ladder gives with no key down; 3.3 V by default. */
  readonly idle?: PinValue;
  readonly keys?: Readonly<Record<string, PanelKey>>;
}

/** The tuner's own figures, however it is tuned. */
export interface TunerDescription {
  /** The vision IF: 38.9 MHz in a 625-line set, and 45.75 MHz in a 525-line one. */
  readonly intermediateHz?: SetNumber;
  /** How far apart the inputs lie on the aerial: 8 MHz and 6 MHz. */
  readonly spacingHz?: SetNumber;
}

/** A chip on an I2C bus. Its type says which other members it has. */
export interface DeviceDescription {
  /** `24C01` to `24C512`, `tuner`, `registers`, or one of the board's `deviceTypes`. */
  readonly type: string;
  /** 8 bits, as data sheets have it. */
  readonly address?: SetNumber;
  /** What traces and messages call it. */
  readonly name?: string;
  readonly [member: string]: unknown;
}

/** Two pins, and the devices on them. */
export interface BusDescription {
  readonly scl: string;
  readonly sda: string;
  readonly devices?: readonly DeviceDescription[];
}

/** The pins whose PWMs adjust the video. */
export type PictureDescription = Readonly<Partial<Record<"brightness" | "contrast" | "colour" | "tint", string>>>;

/** A terminal. By default it is on the UART's pins, at the UART's own rate. */
export interface SerialDescription {
  readonly rxd?: string;
  readonly txd?: string;
  readonly baud?: SetNumber;
}

/** A range of the external memory of a plain 80C51 or 80C52. */
export interface MemoryDescription {
  readonly type: "rom" | "ram";
  readonly from: SetNumber;
  readonly to: SetNumber;
  /** For RAM: code can run from it. */
  readonly code?: boolean;
  /** For ROM: MOVX reads it too. */
  readonly data?: boolean;
}

/** The set around a chip. */
export interface SetDescription {
  /** In hertz; 12 MHz by default. */
  readonly crystal?: SetNumber;
  /** Values for the board's options. */
  readonly options?: OptionValues;
  /** Jumpers, fixed voltages and recorded signals, by pin. */
  readonly pins?: Readonly<Record<string, PinValue | Waveform>>;
  readonly remote?: RemoteDescription | null;
  readonly panel?: PanelDescription | null;
  readonly i2c?: readonly BusDescription[] | null;
  /** A tuner that follows the voltage of the DAC or PWM on a pin. */
  readonly tuning?: (TunerDescription & { readonly pin: string }) | null;
  /** The analogue input that has the tuner's AFC voltage. */
  readonly afc?: string | null;
  readonly picture?: PictureDescription | null;
  readonly serial?: SerialDescription | null;
  readonly memory?: readonly MemoryDescription[];
}
