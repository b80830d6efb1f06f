/** The three error codes of teletext (EN 300 706, section 8). The first bit sent is a byte's lowest. */

/** What a decoder returns for data that it cannot correct. It is negative, so results can be checked together by OR. */
export const UNREADABLE = -1;

function isOdd(bits: number): number {
  bits ^= bits >> 16;
  bits ^= bits >> 8;
  bits ^= bits >> 4;
  return (0x6996 >> (bits & 0xf)) & 1;
}

/** A 7-bit code with the top bit that makes its parity odd. */
export function encodeParity(code: number): number {
  return (code & 0x7f) | (isOdd(code & 0x7f) ? 0 : 0x80);
}

/** The 7-bit code in a byte, or {@link UNREADABLE} if its parity is even. */
export function decodeParity(byte: number): number {
  return isOdd(byte) ? byte & 0x7f : UNREADABLE;
}

const HAMMING_BYTES = [0x15, 0x02, 0x49, 0x5e, 0x64, 0x73, 0x38, 0x2f, 0xd0, 0xc7, 0x8c, 0x9b, 0xa1, 0xb6, 0xfd, 0xea];

const HAMMING_NIBBLES = new Int8Array(256).fill(UNREADABLE);
HAMMING_BYTES.forEach((byte, nibble) => {
  HAMMING_NIBBLES[byte] = nibble;
  for (let wrong = 0; wrong < 8; wrong++) HAMMING_NIBBLES[byte ^ (1 << wrong)] = nibble;
});

/** Four bits as a Hamming 8/4 byte. */
export function encodeHamming84(nibble: number): number {
  return HAMMING_BYTES[nibble & 0xf];
}

/** The four bits in a Hamming 8/4 byte, with one wrong bit corrected; {@link UNREADABLE} with two. */
export function decodeHamming84(byte: number): number {
  return HAMMING_NIBBLES[byte];
}

/** The bits that each of the tests A to E covers. Test `n` has its protection bit at position 2ⁿ, counted from 1. */
const TRIPLET_TESTS = [0x555555, 0x666666, 0x787878, 0x007f80, 0x7f8000];
const TRIPLET_PARITY_BIT = 23;

/** Writes 18 bits as the three bytes of a Hamming 24/18 triplet. */
export function encodeHamming2418(data: number, into: Uint8Array, offset: number): void {
  let word = ((data & 0x1) << 2) | ((data & 0xe) << 3) | ((data & 0x7f0) << 4) | ((data & 0x3f800) << 5);
  for (let test = 0; test < TRIPLET_TESTS.length; test++) {
    if (!isOdd(word & TRIPLET_TESTS[test])) word |= 1 << ((1 << test) - 1);
  }
  if (!isOdd(word)) word |= 1 << TRIPLET_PARITY_BIT;
  into[offset] = word;
  into[offset + 1] = word >> 8;
  into[offset + 2] = word >> 16;
}

/** The 18 bits in a Hamming 24/18 triplet, with one wrong bit corrected; {@link UNREADABLE} with two. */
export function decodeHamming2418(bytes: Uint8Array, offset: number): number {
  let word = bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
  let wrongPosition = 0;
  for (let test = 0; test < TRIPLET_TESTS.length; test++) {
    if (!isOdd(word & TRIPLET_TESTS[test])) wrongPosition |= 1 << test;
  }
  if (wrongPosition) {
    if (isOdd(word) || wrongPosition > TRIPLET_PARITY_BIT) return UNREADABLE;
    word ^= 1 << (wrongPosition - 1);
  }
  return ((word >> 2) & 0x1) | ((word >> 3) & 0xe) | ((word >> 4) & 0x7f0) | ((word >> 5) & 0x3f800);
}
