/** Sorts the packets of a broadcast by subpage (EN 300 706, 7.2.1 and 9.3.1), and keeps those that will matter. */
import { Backlog, DRAINED } from "./backlog";
import { Extensions } from "./extensions";
import { capture, found } from "./host";
import {
  copyPacket,
  DATA_START,
  ENHANCEMENT,
  HEADER,
  HEADER_CONTROL_BYTES,
  LAST_ROW,
  MAGAZINE_FORMAT,
  nibble,
  PACKET_BYTES,
} from "./packet";

const MAGAZINES = 8;
const NO_MAGAZINE = 0;
/** With 525 lines this bit of the magazine marks a packet with the last columns of four rows. */
const TABULATION_BIT = 4;
/** Of a header's eight nibbles as one number, the first lowest: the page, the page with its subcode, and C4. */
const PAGE_DIGITS = 0xff;
const SUBPAGE_DIGITS = 0x3f7fff;
const ERASE = 0x8000;
/** The byte of a header whose lowest bit is C11, for serial transmission. */
const SERIAL_BYTE = DATA_START + 7;

class Subpage {
  header: usize = heap.alloc(PACKET_BYTES);
  backlog: Backlog = new Backlog();
  extensions: Extensions = new Extensions();

  constructor(
    public index: i32,
    public magazine: i32,
  ) {}
}

const subpages: Subpage[] = [];
const byKey = new Map<i32, Subpage>();
/** By magazine: the subpage that is being sent, and its packets 29. */
const open = new StaticArray<Subpage | null>(MAGAZINES + 1);
const formats = new StaticArray<Extensions>(MAGAZINES + 1);
for (let magazine = 1; magazine <= MAGAZINES; magazine++) formats[magazine] = new Extensions();
/** The magazine of the last header, if that had C11 set, so that any header ends its page. */
let serialMagazine = NO_MAGAZINE;
let skipped = 0;

/** Takes packets that lie end to end, of 525 lines if `short`. Gives how many were beyond repair. */
export function receive(packets: usize, bytes: usize, short: bool): i32 {
  const magazines = short ? TABULATION_BIT : MAGAZINES;
  const tabulation = short ? TABULATION_BIT : 0;
  skipped = 0;
  for (let packet = packets; packet < packets + bytes; packet += PACKET_BYTES) {
    const address = inline.always(nibble(packet, 0) | (nibble(packet, 1) << 4));
    const magazine = ((address - 1) & (magazines - 1)) + 1;
    if (address < 0) skipped++;
    else inline.always(receivePacket(packet, magazine, address >> 3, (address & tabulation) !== 0, short));
  }
  return skipped;
}

function receivePacket(packet: usize, magazine: i32, number: i32, tabulated: bool, short: bool): void {
  if (number === HEADER && !tabulated) {
    endPages(magazine, nibble(packet, SERIAL_BYTE));
    startPage(magazine, packet, short);
  }
  const subpage = unchecked(open[magazine]);
  if (number <= LAST_ROW) {
    if (!subpage) return;
    const backlog = subpage.backlog;
    inline.always(backlog.add(number, packet));
    if (backlog.isFull) acquire(subpage.index);
  } else if (number >= ENHANCEMENT && number <= MAGAZINE_FORMAT) {
    const designation = nibble(packet, DATA_START);
    if (designation < 0) skipped++;
    else if (number === MAGAZINE_FORMAT) formats[magazine].add(packet, number, designation, tabulated);
    else if (subpage) subpage.extensions.add(packet, number, designation, tabulated);
  }
}

function endPages(magazine: i32, serialBits: i32): void {
  open[serialMagazine] = open[magazine] = null;
  const serial = serialBits < 0 ? serialMagazine !== NO_MAGAZINE : (serialBits & 1) !== 0;
  serialMagazine = serial ? magazine : NO_MAGAZINE;
}

function startPage(magazine: i32, header: usize, short: bool): void {
  let digits = 0;
  for (let index: usize = 0; index < HEADER_CONTROL_BYTES; index++) {
    const digit = nibble(header, DATA_START + index);
    if (digit < 0) {
      skipped++;
      return;
    }
    digits |= digit << (4 * <i32>index);
  }
  if ((digits & PAGE_DIGITS) === PAGE_DIGITS) return;
  const subpage = subpageOf(magazine, digits & SUBPAGE_DIGITS);
  copyPacket(subpage.header, header);
  open[magazine] = subpage;
  if (!(digits & ERASE)) return;
  // With 525 lines the header's last columns, which an erase leaves, share a packet with those of other rows.
  if (short) acquire(subpage.index);
  subpage.backlog.erase();
  subpage.extensions.erase();
}

function subpageOf(magazine: i32, digits: i32): Subpage {
  const key = (magazine << 24) | digits;
  if (byKey.has(key)) return byKey.get(key);
  const subpage = new Subpage(subpages.length, magazine);
  subpages.push(subpage);
  byKey.set(key, subpage);
  found(magazine, subpage.header);
  return subpage;
}

/** Has a subpage's backlog stored. */
export function acquire(index: i32): void {
  const backlog = subpages[index].backlog;
  const erases = backlog.erases;
  capture(index, erases, DRAINED, backlog.drain());
}

/** Lists a subpage's packets 26 to 28, and then its magazine's packets 29. */
export function listExtensions(index: i32): void {
  const subpage = subpages[index];
  subpage.extensions.list();
  formats[subpage.magazine].list();
}
