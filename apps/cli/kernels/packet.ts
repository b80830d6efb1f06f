/** A packet is the address of its 42 bytes (EN 300 706, 7.1 and 9.3). */

export const PACKET_BYTES = 42;
export const DATA_START: usize = 2;
export const HEADER_CONTROL_BYTES: usize = 8;

/** Packet numbers. */
export const HEADER = 0;
export const LAST_ROW = 24;
export const ENHANCEMENT = 26;
export const LINKS = 27;
export const MAGAZINE_FORMAT = 29;

/** Three vectors cover a packet: one from its start, one from the end of a header's control bytes, and this. */
const MIDDLE: usize = DATA_START + HEADER_CONTROL_BYTES;
const LAST = PACKET_BYTES - 16;

/** The host fills in what each Hamming 8/4 byte means. */
export const NIBBLES = memory.data(256);

/** The four bits in a Hamming byte of a packet; negative if it is beyond repair. */
export function nibble(packet: usize, index: usize): i32 {
  return load<i8>(load<u8>(packet + index), NIBBLES);
}

export function copyPacket(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, MIDDLE), MIDDLE);
  v128.store(to, v128.load(from, LAST), LAST);
}

export function isSame(a: usize, b: usize): bool {
  return memory.compare(a, b, PACKET_BYTES) === 0;
}

/** Each byte's parity, in its top bit. */
function parities(bytes: v128): v128 {
  const nibbles = v128.xor(bytes, i16x8.shl(bytes, 4));
  const pairs = v128.xor(nibbles, i16x8.shl(nibbles, 2));
  return v128.xor(pairs, i16x8.shl(pairs, 1));
}

/** Whether every byte of a packet's text has odd parity. */
export function isSound(packet: usize, number: i32): bool {
  const first = inline.always(parities(v128.load(packet + (number === HEADER ? MIDDLE : DATA_START))));
  const middle = inline.always(parities(v128.load(packet, MIDDLE)));
  const last = inline.always(parities(v128.load(packet, LAST)));
  return i8x16.bitmask(v128.and(first, v128.and(middle, last))) === 0xffff;
}
