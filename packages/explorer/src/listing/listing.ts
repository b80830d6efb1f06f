/** A firmware image, told apart into code and data, as text to read or to assemble. `docs/listing.md` has the method. */
import { checkArgument, hex, InputError } from "@tv/sim";
import { analyse, type Hints } from "./analysis.js";
import { areasOf } from "./areas.js";
import type { CodeMap } from "./code-map.js";
import { givenNames, Names } from "./names.js";
import type { ListingOptions, ListingRange } from "./options.js";
import { BLANK, fromLinked, linkedOf, Rom } from "./rom.js";
import { rowsOf } from "./rows.js";
import { SourceWriter } from "./source.js";
import { textOf } from "./text.js";
import { crossReferenceOf } from "./variables.js";

/** How much of an image a {@link Listing} has explained. */
export interface ListingSummary {
  /** Bytes of instructions. */
  readonly code: number;
  /** The other bytes that are not FFH. */
  readonly data: number;
  /** The addresses from which code is listed only for its looks. Bank n is at n × 10000H + 8000H. */
  readonly guessed: readonly number[];
  /** The addresses of the computed jumps whose targets are not known. */
  readonly unresolved: readonly number[];
}

/** The SAA55xx's, which the TDA955x has too. */
const ROMBK = 0xfb;

function hintsOf(
  rom: Rom,
  named: Iterable<number>,
  { registers, symbols, log, entries = [], guess = true }: ListingOptions,
): Hints {
  const missing = entries.find((entry) => linkedOf(fromLinked(entry)) !== entry || !rom.has(fromLinked(entry)));
  if (missing !== undefined) throw new InputError(`the image has nothing at the entry 0x${hex(missing, 4)}`);
  const tables = (symbols?.labels ?? []).flatMap(({ space, address, size = 0 }) =>
    space === "code" ? Array.from({ length: size }, (_, at) => fromLinked(address) + at) : [],
  );
  const address = registers?.find(({ name }) => name === "ROMBK")?.address ?? ROMBK;
  const selector = { address, mask: Math.max(4, 2 ** Math.ceil(Math.log2(rom.banks))) - 1 };
  const code = [...entries.map(fromLinked), ...(log?.executed ?? [])];
  return { code, tables, read: log?.read ?? [], named: [...named], selector, guess };
}

/** Follows the flow of a program from its vectors, and lists it with labels, cross-references and strings. */
export class Listing {
  readonly #map: CodeMap;
  readonly #names: Names;

  /** @param firmware - As `readFirmware` gives it: the common area, then each bank. */
  constructor(firmware: Uint8Array, options: ListingOptions = {}) {
    checkArgument(ArrayBuffer.isView(firmware), "a Listing takes the Uint8Array that readFirmware gives", firmware);
    const rom = new Rom(firmware, options.segments);
    const given = givenNames(rom, options);
    this.#map = analyse(rom, hintsOf(rom, given.keys(), options));
    this.#names = new Names(this.#map, given, options);
  }

  get summary(): ListingSummary {
    const map = this.#map;
    const count = (test: (byte: number, offset: number) => boolean): number => map.rom.bytes.filter(test).length;
    const addresses = (places: Iterable<number>): number[] => [...places].sort((a, b) => a - b).map(linkedOf);
    return {
      code: count((_, offset) => map.isCode(offset)),
      data: count((byte, offset) => byte !== BLANK && !map.isCode(offset)),
      guessed: addresses(map.guessed),
      unresolved: addresses(map.unresolved),
    };
  }

  /** Whether a byte is part of an instruction. Bank n is at n × 10000H + 8000H. */
  isCode(address: number): boolean {
    checkArgument(Number.isInteger(address), "isCode takes an address", address);
    return this.#map.isCode(fromLinked(address));
  }

  /** The lines of the listing. */
  lines(range: ListingRange = {}): string[] {
    return areasOf(this.#map.use.length, range).flatMap((area) => [
      ...(area.bank === undefined ? [] : [`; bank ${area.bank}`]),
      ...textOf(this.#map, this.#names, rowsOf(this.#map, this.#names, area)),
    ]);
  }

  /** The lines of source for the whole image, which `sdas8051` and `sdld -i` turn back into the same bytes. */
  source(): string[] {
    const rows = areasOf(this.#map.use.length, {}).flatMap((area) => [...rowsOf(this.#map, this.#names, area)]);
    return new SourceWriter(this.#map, this.#names).lines(rows);
  }

  /** The lines of a table of each register, bit and variable, with the instructions that read it and write it. */
  crossReference(): string[] {
    return [...crossReferenceOf(this.#map, this.#names)];
  }
}
