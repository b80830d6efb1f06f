/** Which character set a page is in: the one that is signalled (EN 300 706, 15.2), or the one that the user names. */
import { InputError } from "@tv/sim";
import {
  decodeCharacterDesignation,
  designationOf,
  encodeCharacterDesignation,
  languageControl,
  languageOf,
  nationalOption,
  PacketNumber,
  encodeTriplets,
  tripletOf,
  TRIPLETS,
} from "@tv/teletext";
import { numberOf, type StoredPage } from "./stored-page.js";

/** A region of EN 300 706 Table 32. With no language, each page's header chooses one of the region's. */
export interface Charset {
  readonly region: number;
  readonly language?: number;
}

const LANGUAGES = 8;
const REGIONS = 16;
/** The bits of a packet 28's first triplet that say what kind of page it is. They are 0 for text. */
const PAGE_FUNCTION_BITS = 7;

/** Each language, in the first region that has it; then other names for some. */
function namedCharsets(): Map<string, Charset> {
  const names = new Map<string, Charset>();
  for (let region = 0; region < REGIONS; region++) {
    for (let language = 0; language < LANGUAGES; language++) {
      const name = nationalOption(region, language);
      if (name !== "none" && !names.has(name)) names.set(name, { region, language });
    }
  }
  return names
    .set("serbian-cyrillic", { region: 4, language: 0 })
    .set("cyrillic", { region: 4, language: 4 })
    .set("latin", { region: 0 })
    .set("west", { region: 0 })
    .set("east", { region: 1 });
}

/** The names that the `charset` option takes. */
export const charsetNames = (): string[] => [...namedCharsets().keys()];

export function parseCharset(text: string): Charset {
  const names = namedCharsets();
  const charset = /^(\d|1[0-5])$/.test(text) ? { region: Number(text) } : names.get(text.trim().toLowerCase());
  if (charset) return charset;
  throw new InputError(`a character set is a region from 0 to 15, or one of: ${[...names.keys()].join(", ")}`);
}

/** A packet 28/4 or 29 as the packet 28/0 that says the same. */
function asPageFormat(packet: Uint8Array, magazine: number): Uint8Array {
  const triplets = Array.from({ length: TRIPLETS }, (_, index) => tripletOf(packet, index));
  triplets[0] = (triplets[0] >> PAGE_FUNCTION_BITS) << PAGE_FUNCTION_BITS;
  return encodeTriplets(magazine, PacketNumber.pageFormat, 0, triplets);
}

const isPageFormat = (packet: Uint8Array): boolean =>
  numberOf(packet) === PacketNumber.pageFormat && designationOf(packet) === 0;

/**
 * The page with its character set in its own header and packet 28/0, so that it shows the same wherever it goes.
 * Packet 28 comes before packet 29, and designation code 0 before 4.
 */
export function withCharacterSet(page: StoredPage, chosen?: Charset): StoredPage {
  const magazine = page.page >> 8;
  const signal = page.packets
    .filter(decodeCharacterDesignation)
    .sort((a, b) => numberOf(a) - numberOf(b) || designationOf(a) - designationOf(b))
    .at(0);
  const signalled = signal && decodeCharacterDesignation(signal)?.first;
  let language = chosen?.language ?? languageOf(page.control);
  if (!chosen && signalled?.region && nationalOption(signalled.region, language) === "none") {
    language = signalled.language;
  }
  const format = chosen
    ? encodeCharacterDesignation(magazine, { region: chosen.region, language })
    : signal && (isPageFormat(signal) ? signal : asPageFormat(signal, magazine));
  const others = page.packets.filter(
    (packet) => numberOf(packet) !== PacketNumber.magazineFormat && !(format && isPageFormat(packet)),
  );
  return {
    ...page,
    control: (page.control & ~languageControl(LANGUAGES - 1)) | languageControl(language),
    packets: format ? [format, ...others] : others,
  };
}
