/** A slot is a packet's place in its page, as one number that sorts in the usual order of transmission. */
import { encodeHamming84, TABULATION_BIT } from "@tv/teletext";
import { decide, type Decided } from "./decide.js";
import type { SoftPacket } from "./votes.js";

/** `isExtension` is for the packets of 525-line teletext that carry the right-hand ends of rows. */
export const slotOf = (number: number, designation = 0, isExtension = false): number =>
  (number << 5) | (+isExtension << 4) | designation;

export const numberOfSlot = (slot: number): number => slot >> 5;
export const isExtensionSlot = (slot: number): boolean => (slot & 16) !== 0;

/** The likeliest packet for a slot of a magazine. */
export function packetOf(votes: SoftPacket, magazine: number, slot: number): Decided {
  const number = numberOfSlot(slot);
  const decided = decide(votes, number, slot & 15);
  const address = (number << 3) | (magazine & 7) | (isExtensionSlot(slot) ? TABULATION_BIT : 0);
  decided.bytes.set([encodeHamming84(address), encodeHamming84(address >> 4)]);
  return decided;
}
