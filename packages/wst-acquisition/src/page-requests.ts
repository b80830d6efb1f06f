/** The page request RAM, and which request a header answers (SAA55xx data sheet, 18.1.6.1 and Table 14). */

export const REQUEST_COLUMNS = 8;

const DO_CARE = 0x10;
/** In column 0. The request is held while this bit is 0. */
const NOT_HELD = 0x08;
const MAGAZINE = 0x07;
const ERROR_MODE_COLUMN = 7;
const ERROR_MODE = 0x03;

/** For columns 1 to 6 of a request: the header's byte that has that digit, and the digit's bits. */
const DIGIT_BYTES = [1, 0, 5, 4, 3, 2];
const DIGIT_MASKS = [0xf, 0xf, 0x3, 0xf, 0x7, 0xf];

export class PageRequests {
  readonly ram: Uint8Array;

  constructor(requests: number) {
    this.ram = new Uint8Array(requests * REQUEST_COLUMNS);
  }

  /** Whether the magazine bits of a request are those of `magazine` under `mask`, whether it cares or not. */
  isInMagazine(request: number, magazine: number, mask: number): boolean {
    return ((this.ram[request * REQUEST_COLUMNS] ^ magazine) & mask & MAGAZINE) === 0;
  }

  errorMode(request: number): number {
    return this.ram[request * REQUEST_COLUMNS + ERROR_MODE_COLUMN] & ERROR_MODE;
  }

  /** @param nibbles - The header's eight Hamming bytes, decoded; negative where unreadable. */
  matches(request: number, magazine: number, mask: number, nibbles: Int8Array): boolean {
    const { ram } = this;
    const start = request * REQUEST_COLUMNS;
    if (!(ram[start] & NOT_HELD)) return false;
    if (ram[start] & DO_CARE && !this.isInMagazine(request, magazine, mask)) return false;
    for (let digit = 0; digit < DIGIT_BYTES.length; digit++) {
      const wanted = ram[start + 1 + digit];
      const sent = nibbles[DIGIT_BYTES[digit]];
      if (wanted & DO_CARE && (sent < 0 || (wanted ^ sent) & DIGIT_MASKS[digit])) return false;
    }
    return true;
  }
}

/** The tens and units of a header's page; negative if either is unreadable. */
export function pageDigits(nibbles: Int8Array): number {
  return (nibbles[1] << 4) | nibbles[0];
}
