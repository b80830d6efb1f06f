/** Pages as an editor or an inserter holds them. */
import { Control, encodeHeader, NO_PAGE, type PageHeader } from "./header.js";
import type { PacketSource } from "./packet.js";

/** The columns of a row. */
export const COLUMNS = 40;
/** The rows that can be shown, 0 to 24. */
export const ROWS = 25;

/** One subpage. */
export interface Page extends PageHeader {
  /** The 7-bit codes of the header's columns 8 to 39. A carousel sends its own instead. */
  readonly headerText?: Uint8Array;
  /** Every packet after the header, in the order to send them. Make a row with `createPacket`. */
  readonly packets: readonly Uint8Array[];
  /** How long a carousel shows this subpage before the next: in seconds, or in turns of its magazine. */
  readonly cycleTime?: { readonly count: number; readonly unit: "seconds" | "cycles" };
  readonly description?: string;
  /** False for a draft that an inserter holds back. */
  readonly transmit?: boolean;
  /** What its rows hold if that is not text, and how they are coded (EN 300 706, Table 3). */
  readonly format?: { readonly function: number; readonly coding: number };
}

/** A header that ends the open page of a magazine, or in serial transmission of any, and that no set rolls. */
export function closingHeader(magazine: number, control = 0): PageHeader {
  return { page: (magazine << 8) | NO_PAGE, subcode: 0, control: control | Control.interruptedSequence };
}

/** Each page once, in the order given, with its own header text. Each erases what a set held of it before. */
export function sendOnce(pages: readonly Page[]): PacketSource {
  const packets = pages.flatMap((page) => [
    encodeHeader({ ...page, control: page.control | Control.erase }, page.headerText),
    ...page.packets,
    encodeHeader(closingHeader(page.page >> 8, page.control & Control.serial), page.headerText),
  ]);
  return { length: packets.length, packet: (index) => packets[index] };
}
