/** Packets of the Extended Data Services (CTA-608), which are sent in second fields. Their words are not doubled. */
import { basicCodes, captionWord, pairedWords } from "./codes.js";

/** The start code of each class of packet. The next code up continues a packet that was interrupted. */
export const XDS_CLASSES = {
  current: 1,
  future: 3,
  channel: 5,
  miscellaneous: 7,
  publicService: 9,
  private: 13,
} as const;

const TYPES = { programmeName: 3, contentAdvisory: 5, networkName: 1, timeOfDay: 1 };
const END = 0x0f;
const MOST_CODES = 32;

/** Set in every code that is not a character, to keep it clear of the control codes. */
const BINARY = 0x40;

/** Whether a word ends an XDS packet. */
export const endsXds = (word: number): boolean => word >> 8 === captionWord(END) >> 8;

/** A whole packet of up to 32 7-bit codes, with its checksum. */
export function xdsPacket(kind: keyof typeof XDS_CLASSES, type: number, codes: readonly number[]): number[] {
  if (codes.length > MOST_CODES) throw new RangeError(`an XDS packet holds ${MOST_CODES} codes, not ${codes.length}`);
  const body = [XDS_CLASSES[kind], type, ...codes];
  return [...pairedWords(body), captionWord(END, -body.reduce((sum, code) => sum + code, END))];
}

const nameCodes = (name: string): number[] => basicCodes(name.padEnd(2)).slice(0, MOST_CODES);

/** The present programme's name, cut to 32 characters. */
export const xdsProgrammeName = (name: string): number[] => xdsPacket("current", TYPES.programmeName, nameCodes(name));

/** The network's name, cut to 32 characters. */
export const xdsNetworkName = (name: string): number[] => xdsPacket("channel", TYPES.networkName, nameCodes(name));

const FIRST_YEAR = 1990;
const YEARS = 64;

/** The time of day in UTC, to the minute. Years run from 1990 to 2053, and wrap round. */
export function xdsTime(time: Date): number[] {
  const year = (time.getUTCFullYear() - FIRST_YEAR) & (YEARS - 1);
  const parts = [
    time.getUTCMinutes(),
    time.getUTCHours(),
    time.getUTCDate(),
    time.getUTCMonth() + 1,
    time.getUTCDay() + 1,
    year,
  ];
  const codes = parts.map((part) => BINARY | part);
  return xdsPacket("miscellaneous", TYPES.timeOfDay, codes);
}

/** The ratings of each system, in the order of their codes. */
export const RATINGS = {
  mpa: ["N/A", "G", "PG", "PG-13", "R", "NC-17", "X", "Not Rated"],
  "us-tv": ["None", "TV-Y", "TV-Y7", "TV-G", "TV-PG", "TV-14", "TV-MA"],
  "canadian-english": ["E", "C", "C8+", "G", "PG", "14+", "18+"],
  "canadian-french": ["E", "G", "8 ans +", "13 ans +", "16 ans +", "18 ans +"],
} as const;

/** A content advisory. The content flags belong to `us-tv`, where `violence` with TV-Y7 means fantasy violence. */
export type Rating = {
  [System in keyof typeof RATINGS]: { readonly system: System; readonly rating: (typeof RATINGS)[System][number] };
}[keyof typeof RATINGS] & {
  readonly dialogue?: boolean;
  readonly violence?: boolean;
  readonly sex?: boolean;
  readonly language?: boolean;
};

/** Bits of the packet's two codes, the first being the higher. */
const SYSTEM_BITS = { mpa: 0, "us-tv": 0x0800, "canadian-english": 0x1800, "canadian-french": 0x3800 };
const CONTENT_FLAGS = { dialogue: 0x2000, violence: 0x20, sex: 0x10, language: 0x08 };

/** The present programme's content advisory, by which a V-chip blocks. */
export function xdsRating(advisory: Rating): number[] {
  const { system, rating } = advisory;
  const level = (RATINGS[system] as readonly string[]).indexOf(rating);
  if (level < 0) throw new RangeError(`${system} has no rating ${rating}`);
  let bits = SYSTEM_BITS[system] | (system === "mpa" ? level << 8 : level);
  for (const flag of ["dialogue", "violence", "sex", "language"] as const) {
    if (system === "us-tv" && advisory[flag]) bits |= CONTENT_FLAGS[flag];
  }
  return xdsPacket("current", TYPES.contentAdvisory, [BINARY | (bits >> 8), BINARY | (bits & 0xff)]);
}
