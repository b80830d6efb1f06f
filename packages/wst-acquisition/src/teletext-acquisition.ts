/**
 * Teletext and VPS acquisition (SAA55xx data sheet, 18.1.6): page requests, rolling headers and time, error checks,
 * extension packets, the inventory page, the packet 26 engine, and 525-line teletext.
 * Not modelled: the second bank of the 20-page parts. A packet is stored all at once, at the end of its line.
 */
import type { Alarm, Circuit, Registers } from "@tv/sim";
import {
  Attribute,
  BLOCK_BYTES,
  blockOffset,
  cellOffset,
  COLUMNS,
  Control,
  controlOfNibbles,
  DATA_START,
  decodeHamming84,
  designationOf,
  EXTENSION_BLOCK,
  ExtensionRow,
  HEADER_CONTROL_BYTES,
  INVENTORY_BLOCK,
  languageOf,
  magazineOf,
  nationalOption,
  NO_PAGE,
  PACKET_BYTES_525,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  Row25,
  STATUS_COLUMN,
  storedControl,
  TABULATION_BIT,
  TIME_COLUMN,
  tripletOf,
  TRIPLETS,
  TRIPLETS_525,
  type CharacterSelection,
} from "@tv/teletext";
import { CONNECTIONS, type DataLine, type Raster } from "@tv/video";
import type { CaptureInput } from "./capture-input.js";
import {
  LINK_CHECKS,
  MODE_CHECKS,
  NO_CHECKS,
  SERVICE_FORMAT_1_CHECKS,
  SERVICE_FORMAT_2_CHECKS,
  TEXT_CHECKS,
  type RowChecks,
} from "./error-checks.js";
import { noteInInventory } from "./inventory.js";
import { addressOf, NO_ROW, Packet26Rom, rowAfter, TERMINATED } from "./packet-26.js";
import type { PageMemory } from "./page-memory.js";
import { pageDigits, PageRequests, REQUEST_COLUMNS, REQUESTS } from "./page-requests.js";
import { PageWriter } from "./page-writer.js";
import { REGISTERS } from "./teletext-registers.js";
import { storeVps, VPS_LINE } from "./vps.js";

/** The options of {@link TeletextAcquisition}. */
export interface TeletextAcquisitionOptions {
  readonly memory: PageMemory;
  readonly input: CaptureInput;
  readonly raster: Raster;
  /** TXT14.PAGE: the block that gets rolling headers and the time. By default block 0. */
  readonly displayedBlock?: () => number;
  /** The display's character set, in which packet 26 finds its codes. By default western Latin. */
  readonly characters?: () => CharacterSelection;
  /** TXT12.SPANISH: whether Spanish pages get their special treatment. True by default. */
  readonly spanish?: boolean;
}

const OWNER = "teletext acquisition";
const NONE = -1;
const WESTERN_LATIN: CharacterSelection = { basicSet: 0, nationalTable: 0, east: false };
const LAST_PAGE_ROW = 23;
const COLOUR_CELL = cellOffset(0, HEADER_CONTROL_BYTES - 1);
const MAGAZINE_CELL = cellOffset(Row25.row, Row25.magazineColumn);
const SEARCH_CELL = cellOffset(Row25.row, Row25.searchColumn);
const EXTENSION_START = blockOffset(EXTENSION_BLOCK);
/** The byte of a header that has C11. */
const SERIAL_BYTE = 7;
/** TXT13's 625 TEXT and 525 TEXT fall once this many fields have started without a packet. */
const TEXT_FLAG_FIELDS = 3;

/** What differs between the two standards. */
const FORMATS = {
  teletext: { columns: COLUMNS, magazineBits: 7, triplets: TRIPLETS },
  "teletext-525": { columns: PACKET_BYTES_525 - DATA_START, magazineBits: 3, triplets: TRIPLETS_525 },
};
type Format = (typeof FORMATS)["teletext"];

/** Fills a {@link PageMemory} with the pages that firmware requests. */
export class TeletextAcquisition {
  readonly #memory: PageMemory;
  readonly #options: TeletextAcquisitionOptions;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #requests = new PageRequests();
  readonly #writer: PageWriter;
  readonly #rom = new Packet26Rom();
  readonly #nextLine: Alarm;
  readonly #nibbles = new Int8Array(HEADER_CONTROL_BYTES);
  readonly #state;

  constructor(circuit: Circuit, options: TeletextAcquisitionOptions) {
    circuit.needs(OWNER, CONNECTIONS.dataLines);
    const { memory, raster } = options;
    this.#memory = memory;
    this.#options = options;
    this.#writer = new PageWriter(memory.bytes);
    this.#state = circuit.keep(OWNER, {
      requests: this.#requests.ram,
      guarded: this.#writer.guarded,
      /** A bit for each request that has been written since reset, and for each that has not been answered since. */
      requested: 0,
      unanswered: 0,
      /** Where the next byte of a request goes. It starts at TXT2.SC. */
      requestColumn: 0,
      /** By magazine: the block that its rows go to, and the row and designation code that packet 26 goes on with. */
      openBlocks: new Int8Array(9),
      activeRows: new Int8Array(9),
      nextDesignations: new Int8Array(9),
      /** The magazine of the last header, if that had C11 set. */
      serialMagazine: NONE,
      silentFields: 0,
    });
    this.#nextLine = circuit.alarm("header colour", () => this.#colourHeader());
    this.#registers = circuit.sfr.claim(OWNER, REGISTERS, {
      TXT1: { written: (value, previous) => this.#checkExtensionBlock(value ^ previous) },
      TXT2: { written: () => (this.#state.requestColumn = this.#registers.TXT2.SC) },
      TXT3: { written: () => this.#request() },
    });
    memory.onFirmwareWrite((offset) => {
      const cell = offset % BLOCK_BYTES;
      if (cell === 0 || cell === COLOUR_CELL || cell === SEARCH_CELL) this.#colourHeaderNextLine();
    });
    raster.onField(() => this.#startField());
    circuit.onReset(() => this.#reset());
    this.#reset();
  }

  /** Takes a data line of the selected input, at its end. Services other than teletext and VPS are passed over. */
  receive(line: DataLine): void {
    if (line.service === "vps") return this.#receiveVps(line);
    if (!this.#options.input.takesTeletext(line)) return;
    const address = packetAddress(line.bytes);
    if (address < 0) return;
    const short = line.service !== "teletext";
    const { TXT13 } = this.#registers;
    if (short) TXT13.TEXT_525 = 1;
    else TXT13.TEXT_625 = 1;
    this.#state.silentFields = 0;
    this.#writer.take(line.bytes, DATA_START, 0);
    const number = packetNumberOf(address);
    if (!short) return this.#receivePacket(line.bytes, magazineOf(address), number, FORMATS.teletext);
    const format = FORMATS["teletext-525"];
    const magazine = address & format.magazineBits || 4;
    if (address & TABULATION_BIT) this.#receiveTabulated(line.bytes, magazine, number, format);
    else this.#receivePacket(line.bytes, magazine, number, format);
  }

  #reset(): void {
    const state = this.#state;
    state.requests.fill(0);
    state.guarded.fill(0);
    state.openBlocks.fill(NONE);
    state.requested = state.unanswered = state.requestColumn = 0;
    state.serialMagazine = NONE;
  }

  #startField(): void {
    const { TXT13 } = this.#registers;
    if (++this.#state.silentFields >= TEXT_FLAG_FIELDS) TXT13.TEXT_525 = TXT13.TEXT_625 = this.#state.silentFields = 0;
    this.#colourHeader();
  }

  /** What packet 26 guarded in block 9 means nothing once that block has another use. */
  #checkExtensionBlock(changed: number): void {
    if (changed & REGISTERS.TXT1.fields.EXT_PKT_OFF.mask)
      this.#writer.unguard(EXTENSION_START, 0, PacketNumber.prompts);
  }

  #request(): void {
    const { TXT2, TXT3 } = this.#registers;
    const block = TXT2.REQ;
    const column = this.#state.requestColumn;
    this.#state.requestColumn = (column + 1) % REQUEST_COLUMNS;
    if (TXT2.ACQ_BANK || block >= Math.min(REQUESTS, this.#memory.blocks)) return;
    this.#state.requests[block * REQUEST_COLUMNS + column] = TXT3.PRD;
    this.#state.requested |= 1 << block;
    this.#state.unanswered |= 1 << block;
    this.#close(block);
    this.#writer.unguard(blockOffset(block), PacketNumber.header);
    this.#memory.bytes[blockOffset(block) + MAGAZINE_CELL] &= ~Row25.FOUND;
    this.#memory.bytes[blockOffset(block) + SEARCH_CELL] = Row25.PBLF;
    this.#colourHeaderNextLine();
  }

  #close(block: number): void {
    const { openBlocks } = this.#state;
    for (let magazine = 1; magazine < openBlocks.length; magazine++) {
      if (openBlocks[magazine] === block) openBlocks[magazine] = NONE;
    }
  }

  #receivePacket(packet: Uint8Array, magazine: number, number: number, format: Format): void {
    if (number === PacketNumber.header) return this.#receiveHeader(packet, magazine, format);
    if (number === PacketNumber.serviceData) return this.#receiveServiceData(packet, magazine, format, false);
    const isLinks = number === PacketNumber.links && designationOf(packet) === 0;
    if (isLinks) this.#registers.TXT13.FASTEXT = 1;
    const block = this.#openBlock(magazine);
    if (block === NONE) return;
    if (number <= PacketNumber.prompts) this.#storeRow(block, number, 0, format.columns);
    else if (number === PacketNumber.enhancement) this.#enhance(packet, magazine, designationOf(packet), format);
    else if (isLinks && this.#keepsExtensions) {
      this.#writer.store(EXTENSION_START, ExtensionRow.links(block), 0, format.columns, LINK_CHECKS);
    }
  }

  /** A 525-line packet with T = 1: for the most part, the last 8 columns of four rows. */
  #receiveTabulated(packet: Uint8Array, magazine: number, number: number, format: Format): void {
    if (number === PacketNumber.serviceData) return this.#receiveServiceData(packet, magazine, format, true);
    const block = this.#openBlock(magazine);
    if (number === PacketNumber.enhancement && block !== NONE)
      this.#enhance(packet, magazine, designationOf(packet) | 0x10, format);
    if (number === PacketNumber.header || number > PacketNumber.prompts) return;
    const firstRow = number & ~3;
    for (let row = firstRow; row < firstRow + 4 && row <= PacketNumber.prompts; row++) {
      this.#writer.take(packet, DATA_START + (row - firstRow) * (COLUMNS - format.columns), format.columns);
      if (row === PacketNumber.header) this.#roll(magazine, format, TIME_COLUMN, COLUMNS);
      if (block !== NONE) this.#storeRow(block, row, format.columns, COLUMNS);
    }
  }

  #receiveHeader(packet: Uint8Array, magazine: number, format: Format): void {
    const state = this.#state;
    const nibbles = this.#nibbles;
    for (let index = 0; index < nibbles.length; index++) nibbles[index] = decodeHamming84(packet[DATA_START + index]);
    const control = controlOfNibbles(nibbles);
    const wasSerial = state.serialMagazine !== NONE;
    if (wasSerial) state.openBlocks[state.serialMagazine] = NONE;
    state.openBlocks[magazine] = NONE;
    state.serialMagazine = (nibbles[SERIAL_BYTE] < 0 ? wasSerial : control & Control.serial) ? magazine : NONE;
    if (this.#registers.TXT1.ACQ_OFF) return;

    const digits = pageDigits(nibbles);
    if (this.#memory.holdsInventory && digits >= 0) {
      noteInInventory(this.#memory.bytes, magazine, digits, (control & Control.subtitle) !== 0);
    }
    for (let block = 0; block < this.#memory.blocks; block++) {
      if (!this.#requests.matches(block, magazine, format.magazineBits, nibbles) || !this.#takesPages(block)) continue;
      this.#openPage(block, magazine, (control & Control.erase) !== 0);
      this.#storeRow(block, PacketNumber.header, HEADER_CONTROL_BYTES, format.columns);
      break;
    }
    const inSequence = digits !== NO_PAGE && !(control & Control.interruptedSequence);
    const searching = this.#colourHeader();
    this.#roll(magazine, format, searching && inSequence ? HEADER_CONTROL_BYTES : TIME_COLUMN, format.columns);
  }

  #openPage(block: number, magazine: number, erase: boolean): void {
    const state = this.#state;
    const writer = this.#writer;
    const { bytes } = this.#memory;
    const start = blockOffset(block);
    this.#close(block);
    state.openBlocks[magazine] = block;
    state.activeRows[magazine] = NO_ROW;
    state.nextDesignations[magazine] = 0;
    writer.unguard(start, 0, PacketNumber.prompts);
    if (this.#keepsExtensions) writer.unguard(EXTENSION_START, ExtensionRow.prompts(block));
    if (erase || state.unanswered & (1 << block)) this.#erase(block);
    state.unanswered &= ~(1 << block);
    if (bytes[start + SEARCH_CELL] & Row25.PBLF) bytes[start + COLOUR_CELL] = Attribute.alphaWhite;
    for (let column = 0; column < HEADER_CONTROL_BYTES; column++) {
      const nibble = this.#nibbles[column];
      bytes[start + cellOffset(Row25.row, column)] = nibble < 0 ? Row25.HAMMING_ERROR : nibble;
    }
    bytes[start + MAGAZINE_CELL] = Row25.FOUND | (magazine % 8);
    bytes[start + SEARCH_CELL] = 0;
  }

  #erase(block: number): void {
    const { X24_POSN } = this.#registers.TXT0;
    this.#writer.clear(blockOffset(block), 1, X24_POSN ? PacketNumber.prompts : LAST_PAGE_ROW);
    this.#memory.yieldLine();
    if (!this.#keepsExtensions) return;
    this.#writer.clear(EXTENSION_START, ExtensionRow.links(block));
    if (!X24_POSN) this.#writer.clear(EXTENSION_START, ExtensionRow.prompts(block));
  }

  #storeRow(block: number, row: number, first: number, end: number): void {
    const inPage = row !== PacketNumber.prompts || this.#registers.TXT0.X24_POSN;
    if (inPage) this.#writer.store(blockOffset(block), row, first, end, this.#checksOf(block, row));
    else if (this.#keepsExtensions) {
      this.#writer.store(EXTENSION_START, ExtensionRow.prompts(block), first, end, this.#checksOf(block, row));
    }
  }

  #checksOf(block: number, row: number): RowChecks {
    if (this.#registers.TXT1.EIGHT_BIT) return NO_CHECKS;
    return row >= 1 && row <= LAST_PAGE_ROW ? MODE_CHECKS[this.#requests.errorMode(block)] : TEXT_CHECKS;
  }

  /** Writes part of a header to the displayed block, if its magazine counts for that block. */
  #roll(magazine: number, format: Format, first: number, end: number): void {
    const block = this.#rollingBlock;
    if (block === NONE) return;
    if (this.#state.serialMagazine === NONE && !this.#requests.isInMagazine(block, magazine, format.magazineBits))
      return;
    this.#storeRow(block, PacketNumber.header, first, end);
  }

  /** Turns the displayed header green while its page is being looked for, and says whether it is. */
  #colourHeader(): boolean {
    const block = this.#rollingBlock;
    if (block === NONE || !(this.#state.requested & (1 << block))) return false;
    const { bytes } = this.#memory;
    if (!(bytes[blockOffset(block) + SEARCH_CELL] & Row25.PBLF)) return false;
    bytes[blockOffset(block) + COLOUR_CELL] = Attribute.alphaGreen;
    return true;
  }

  /** The chip writes the colour in every line; here it is written only after something that could have changed it. */
  #colourHeaderNextLine(): void {
    const { raster } = this.#options;
    if (this.#state.requested) this.#nextLine.at(raster.tickOf(raster.line + 1));
  }

  #receiveServiceData(packet: Uint8Array, magazine: number, format: Format, tabulated: boolean): void {
    if (magazine & format.magazineBits) return;
    this.#registers.TXT13.PKT_8_30 = 1;
    const designation = designationOf(packet);
    if (designation < 0 || !this.#keepsExtensions || this.#registers.TXT1.ACQ_OFF) return;
    const row = ExtensionRow.serviceData(designation);
    const checks = designation < 2 ? SERVICE_FORMAT_1_CHECKS : SERVICE_FORMAT_2_CHECKS;
    this.#writer.store(EXTENSION_START, row, 0, tabulated ? STATUS_COLUMN : format.columns, checks);
    if (!tabulated) return;
    this.#writer.take(packet, DATA_START + STATUS_COLUMN, format.columns);
    this.#writer.store(EXTENSION_START, row, format.columns, COLUMNS, checks);
  }

  #enhance(packet: Uint8Array, magazine: number, designation: number, format: Format): void {
    const { TXT1, TXT8 } = this.#registers;
    if (TXT1.X26_OFF || designation < 0) return;
    const { openBlocks, activeRows, nextDesignations, guarded } = this.#state;
    if (designation > 0 && activeRows[magazine] === TERMINATED) return;
    const block = openBlocks[magazine];
    const selection = this.#options.characters?.() ?? WESTERN_LATIN;
    const language = languageOf(storedControl(this.#memory.bytes, blockOffset(block)));
    const spanishRule = this.#options.spanish !== false && !TXT8.DISABLE_SPANISH;
    const guards =
      !TXT8.FLICKER_STOP_ON && !(spanishRule && nationalOption(selection.nationalTable, language) === "spanish");
    let row = designation === nextDesignations[magazine] ? activeRows[magazine] : NO_ROW;
    for (let index = 0; index < format.triplets && row !== TERMINATED; index++) {
      const triplet = tripletOf(packet, index);
      if (triplet < 0 || addressOf(triplet) >= COLUMNS) {
        row = triplet < 0 ? NO_ROW : rowAfter(triplet, row);
        continue;
      }
      const offset = this.#placeOf(block, row, addressOf(triplet));
      const code = offset === NONE ? 0 : this.#rom.codeOf(triplet, selection, language);
      if (!code) continue;
      this.#memory.bytes[offset] = code;
      guarded[offset] = Number(guards);
      TXT8.PKT_26_RECEIVED = 1;
    }
    activeRows[magazine] = row;
    nextDesignations[magazine] = designation + 1;
  }

  /** Where a character of a block's page is kept, if anywhere. */
  #placeOf(block: number, row: number, column: number): number {
    if (row === NO_ROW || (row === PacketNumber.header && column < HEADER_CONTROL_BYTES)) return NONE;
    if (row !== PacketNumber.prompts || this.#registers.TXT0.X24_POSN)
      return blockOffset(block) + cellOffset(row, column);
    return this.#keepsExtensions ? EXTENSION_START + cellOffset(ExtensionRow.prompts(block), column) : NONE;
  }

  #receiveVps(line: DataLine): void {
    const { TXT0, TXT1, TXT13 } = this.#registers;
    if (!TXT0.VPS_ON || line.line !== VPS_LINE || this.#options.input.lock !== 625) return;
    TXT13.VPS_RECEIVED = 1;
    if (!TXT1.ACQ_OFF) storeVps(this.#memory.bytes, line);
  }

  /** The block that a magazine's packets go to now. */
  #openBlock(magazine: number): number {
    const block = this.#state.openBlocks[magazine];
    return block === NONE || this.#registers.TXT1.ACQ_OFF || !this.#takesPages(block) ? NONE : block;
  }

  #takesPages(block: number): boolean {
    if (block === INVENTORY_BLOCK && this.#memory.holdsInventory) return false;
    return block < this.#memory.blocks && (block !== EXTENSION_BLOCK || !this.#keepsExtensions);
  }

  get #keepsExtensions(): boolean {
    return !this.#registers.TXT1.EXT_PKT_OFF;
  }

  /** The block that rolling headers and the time may be written to. */
  get #rollingBlock(): number {
    const { TXT0, TXT1 } = this.#registers;
    const block = this.#options.displayedBlock?.() ?? 0;
    const stopped = TXT0.DISABLE_HEADER_ROLL || TXT1.ACQ_OFF || !this.#options.input.running;
    return stopped || !this.#takesPages(block) ? NONE : block;
  }
}
