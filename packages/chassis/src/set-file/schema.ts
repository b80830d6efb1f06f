/** What a set file has beyond a set description: the part, and the names of other files. */
import * as v from "valibot";
import type { RemoteDescription, SetDescription, PinValue, Waveform } from "../set/description.js";
import { either, member, members, number, pinsMember, REMOTE, SET, text } from "../set/schema.js";

/** A signal in a VCD file, which starts `delay` seconds after power-on. */
export interface Recorded {
  readonly vcd: string;
  readonly signal?: string;
  readonly delay?: number;
}

/** The files of a run that a set file can name. Paths count from the set file. */
export const FILE_MEMBERS = ["firmware", "symbols", "characterRom", "input", "av", "eeprom"] as const;
export type FileMember = (typeof FILE_MEMBERS)[number];

/** A set file as it is written. */
export interface WrittenSet
  extends Omit<SetDescription, "pins" | "remote">, Partial<Record<FileMember, string | string[]>> {
  readonly $schema?: string;
  readonly part: string;
  readonly pins?: Readonly<Record<string, PinValue | Waveform | Recorded>>;
  readonly remote?: (RemoteDescription & { readonly lirc?: string }) | null;
}

const path = text("a file's name");
const paths = either("a file's name, or a list of them", v.string(), v.array(path));

export const SET_FILE = members({
  $schema: v.optional(v.string()),
  part: v.pipe(text("a part number, or a board module's path", "SAA5565"), v.description("See tv parts")),
  firmware: member(paths, "The program, or a file for each bank"),
  symbols: member(paths, "Symbol files, if they are not beside the firmware"),
  characterRom: member(path, "A character ROM image"),
  input: member(paths, "A signal for each channel"),
  av: member(path, "The signal at the AV socket"),
  eeprom: member(path, "The first EEPROM's image, which is read if it exists and written at the end"),
  ...SET,
  pins: pinsMember(
    members({
      vcd: path,
      signal: member(text("a signal's name"), "Which signal of the file"),
      delay: member(number(-1e6, 1e6), "Seconds from power-on to the file's time 0"),
    }),
  ),
  remote: member(
    v.nullable(members({ ...REMOTE, lirc: member(path, "A LIRC .conf file, for its keys") })),
    "The remote control and its receiver",
  ),
});
