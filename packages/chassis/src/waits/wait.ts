import { hex } from "@tv/sim";
import { oneLine } from "../set-file/write.js";
import type { SetDescription } from "../set/description.js";

/** Something that firmware is waiting for, or was given in vain. It breaks no rule, so it is no finding. */
export interface Wait {
  /**
   * A `pin` or a `flag` that it polls; an `i2c` address that nobody acknowledges; resets by the `watchdog`; `keys` that it
   * does not heed; or `serial` input and output that do not get through.
   */
  readonly kind: "pin" | "flag" | "i2c" | "watchdog" | "keys" | "serial";
  /** All of the rest in words, with what to do. */
  readonly message: string;
  /** Where the firmware is. */
  readonly pc: number;
  /** For how long, at least. */
  readonly seconds: number;
  /** The pin; for `i2c`, SCL and SDA; for `keys`, those that the firmware does heed. */
  readonly pins: readonly string[];
  /** For `i2c`: the address, of 8 bits. */
  readonly address?: number;
  /** What a set description would need to supply it. */
  readonly supply?: SetDescription;
}

/** Gives the words for an address in the program. */
export type Namer = (pc: number) => string;

export const byAddress: Namer = (pc) => `${hex(pc, 4)}H`;

export const secondsText = (seconds: number): string => `${seconds.toFixed(seconds < 1 ? 3 : 1)} s`;

export const timesText = (count: number): string => (count === 1 ? "once" : `${count} times`);

/** Some members as a line of a set file. */
export const lineOf = (members: SetDescription): string => oneLine(members).slice(2, -2);
