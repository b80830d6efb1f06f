/**
 * Teletext and VPS acquisition (SAA55xx data sheet, 18.1.6): page requests, rolling headers and time, error checks,
 * extension packets, the inventory page, the packet 26 engine, and 525-line teletext.
 * A packet is stored all at once, at the end of its line.
 */
import { relocate, type Circuit, type Registers } from "@tv/sim";
import {
  BANK_BLOCKS,
  COLUMNS,
  Control,
  controlOfNibbles,
  DATA_START,
  decodeHamming84,
  designationOf,
  ExtensionRow,
  HEADER_CONTROL_BYTES,
  magazineOf,
  PACKET_BYTES_525,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  Row25,
  STATUS_COLUMN,
  TABULATION_BIT,
  TIME_COLUMN,
  TRIPLETS,
  TRIPLETS_525,
  type CharacterSelection,
} from "@tv/teletext";
import { CONNECTIONS, type DataLine, type Raster } from "@tv/video";
import type { CaptureInput } from "./capture-input.js";
import { SERVICE_FORMAT_1_CHECKS, SERVICE_FORMAT_2_CHECKS } from "./error-checks.js";
import { noteInInventory } from "./inventory.js";
import { Packet26Engine } from "./packet-26.js";
import type { PageMemory } from "./page-memory.js";
import { pageDigits, PageRequests, REQUEST_COLUMNS } from "./page-requests.js";
import { PageSearch } from "./page-search.js";
import { PageStore } from "./page-store.js";
import { PageWriter } from "./page-writer.js";
import { REGISTERS } from "./teletext-registers.js";
import { storeVps, VPS_LINE } from "./vps.js";

/** The options of {@link TeletextAcquisition}. */
export interface TeletextAcquisitionOptions {
  readonly memory: PageMemory;
  readonly input: CaptureInput;
  readonly raster: Raster;
  /**
   * The block that gets rolling headers and the time, from 10 on in the upper bank. By default block 0.
   * Make the display first, so that the header turns green in the line after a write of its TXT14.
   */
  readonly displayedBlock?: () => number;
  /** The display's character set, in which packet 26 finds its codes. By default western Latin. */
  readonly characters?: () => CharacterSelection;
  /** TXT12.SPANISH: whether Spanish pages get their special treatment. True by default. */
  readonly spanish?: boolean;
  /** Whether FOUND is 0 once a page has come, as on the SAA5246A. The data sheet does not say; by default it is 1. */
  readonly foundActiveLow?: boolean;
  /** For registers that are not where the SAA55xx has them. */
  readonly addresses?: Partial<Record<"TXT0" | "TXT1" | "TXT2" | "TXT3" | "TXT8" | "TXT13", number>>;
}

const OWNER = "teletext acquisition";
const NONE = -1;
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
  readonly #requests: PageRequests;
  readonly #writer: PageWriter;
  readonly #store: PageStore;
  readonly #search: PageSearch;
  readonly #packet26: Packet26Engine;
  readonly #nibbles = new Int8Array(HEADER_CONTROL_BYTES);
  readonly #state;

  constructor(circuit: Circuit, options: TeletextAcquisitionOptions) {
    circuit.needs(OWNER, CONNECTIONS.dataLines);
    const { memory, input, raster, characters, spanish = true, foundActiveLow = false } = options;
    this.#memory = memory;
    this.#options = options;
    this.#requests = new PageRequests(Math.max(memory.blocks, BANK_BLOCKS));
    this.#writer = new PageWriter(memory.bytes, memory.layout);
    this.#state = circuit.keep(OWNER, {
      requests: this.#requests.ram,
      guarded: this.#writer.guarded,
      requested: 0,
      unanswered: 0,
      staleFound: 0,
      /** Where the next byte of a request goes. It starts at TXT2.SC. */
      requestColumn: 0,
      /** By magazine: the block that its rows go to. */
      openBlocks: new Int8Array(9),
      activeRows: new Int8Array(9),
      nextDesignations: new Int8Array(9),
      /** The magazine of the last header, if that had C11 set. */
      serialMagazine: NONE,
      silentFields: 0,
    });
    const search = (this.#search = new PageSearch(circuit, this.#state, {
      memory,
      raster,
      foundActiveLow,
      writing: () => this.#writing,
      rollingBlock: () => this.#rollingBlock,
    }));
    const update = (): void => search.updateNextLine();
    const registers = (this.#registers = circuit.sfr.claim(OWNER, relocate(REGISTERS, options.addresses), {
      TXT0: { written: update },
      TXT1: { written: (value, previous) => this.#control(value ^ previous) },
      TXT2: { written: () => (this.#state.requestColumn = this.#registers.TXT2.SC) },
      TXT3: { written: () => this.#request() },
    }));
    const store = (this.#store = new PageStore(memory, this.#writer, this.#requests, registers));
    this.#packet26 = new Packet26Engine(this.#state, {
      bytes: memory.bytes,
      layout: memory.layout,
      registers,
      characters,
      spanish,
      placeOf: (block, row, column) => store.placeOf(block, row, column),
    });
    const displayedPage = circuit.sfr.registers.find(({ name }) => name === "TXT14");
    if (displayedPage) circuit.sfr.observe(displayedPage.address, { written: update });
    input.onStart(update);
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
    state.requestColumn = 0;
    state.serialMagazine = NONE;
    this.#search.reset();
  }

  #startField(): void {
    const { TXT13 } = this.#registers;
    if (++this.#state.silentFields >= TEXT_FLAG_FIELDS) TXT13.TEXT_525 = TXT13.TEXT_625 = this.#state.silentFields = 0;
    this.#search.update();
  }

  #control(changed: number): void {
    this.#search.updateNextLine();
    if (!(changed & REGISTERS.TXT1.fields.EXT_PKT_OFF.mask)) return;
    // What packet 26 guarded in a bank's block 9 means nothing once that block has another use.
    for (let block = 0; block < this.#memory.blocks; block += BANK_BLOCKS) {
      this.#writer.unguard(this.#store.extensionStart(block), 0, PacketNumber.prompts);
    }
  }

  #request(): void {
    const { TXT2, TXT3 } = this.#registers;
    const block = TXT2.ACQ_BANK * BANK_BLOCKS + TXT2.REQ;
    const column = this.#state.requestColumn;
    this.#state.requestColumn = (column + 1) % REQUEST_COLUMNS;
    if (TXT2.REQ >= BANK_BLOCKS || block >= this.#memory.blocks) return;
    this.#state.requests[block * REQUEST_COLUMNS + column] = TXT3.PRD;
    this.#close(block);
    this.#writer.unguard(this.#memory.layout.blockOffset(block), PacketNumber.header);
    this.#search.start(block);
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
    if (number <= PacketNumber.prompts) this.#store.storeRow(block, number, 0, format.columns);
    else if (number === PacketNumber.enhancement)
      this.#packet26.receive(packet, magazine, block, designationOf(packet), format.triplets);
    else if (isLinks) this.#store.storeLinks(block, format.columns);
  }

  /** A 525-line packet with T = 1: for the most part, the last 8 columns of four rows. */
  #receiveTabulated(packet: Uint8Array, magazine: number, number: number, format: Format): void {
    if (number === PacketNumber.serviceData) return this.#receiveServiceData(packet, magazine, format, true);
    const block = this.#openBlock(magazine);
    if (number === PacketNumber.enhancement && block !== NONE)
      this.#packet26.receive(packet, magazine, block, designationOf(packet) | 0x10, format.triplets);
    if (number === PacketNumber.header || number > PacketNumber.prompts) return;
    const firstRow = number & ~3;
    for (let row = firstRow; row < firstRow + 4 && row <= PacketNumber.prompts; row++) {
      this.#writer.take(packet, DATA_START + (row - firstRow) * (COLUMNS - format.columns), format.columns);
      if (row === PacketNumber.header) this.#roll(magazine, format, TIME_COLUMN, COLUMNS);
      if (block !== NONE) this.#store.storeRow(block, row, format.columns, COLUMNS);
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
      noteInInventory(this.#memory, magazine, digits, (control & Control.subtitle) !== 0);
    }
    for (let block = 0; block < this.#memory.blocks; block++) {
      if (!this.#requests.matches(block, magazine, format.magazineBits, nibbles) || !this.#store.takesPages(block))
        continue;
      this.#openPage(block, magazine, (control & Control.erase) !== 0);
      this.#store.storeRow(block, PacketNumber.header, HEADER_CONTROL_BYTES, format.columns);
      break;
    }
    const rolling = this.#rollingBlock;
    const rolls = rolling !== NONE && this.#search.isSearching(rolling) && !(control & Control.interruptedSequence);
    this.#search.colourHeader(rolling);
    this.#roll(magazine, format, rolls ? HEADER_CONTROL_BYTES : TIME_COLUMN, format.columns);
  }

  #openPage(block: number, magazine: number, erase: boolean): void {
    const { bytes } = this.#memory;
    const start = this.#memory.layout.blockOffset(block);
    this.#close(block);
    this.#state.openBlocks[magazine] = block;
    this.#packet26.startPage(magazine);
    this.#store.unguard(block);
    if (erase || this.#search.isSearching(block)) this.#store.erase(block);
    for (let column = 0; column < HEADER_CONTROL_BYTES; column++) {
      const nibble = this.#nibbles[column];
      bytes[start + this.#memory.layout.cellOffset(Row25.row, column)] = nibble < 0 ? Row25.HAMMING_ERROR : nibble;
    }
    this.#search.finish(block, magazine);
  }

  /** Writes part of a header to the displayed block, if its magazine counts for that block. */
  #roll(magazine: number, format: Format, first: number, end: number): void {
    const block = this.#rollingBlock;
    if (block === NONE) return;
    if (this.#state.serialMagazine === NONE && !this.#requests.isInMagazine(block, magazine, format.magazineBits))
      return;
    this.#store.storeRow(block, PacketNumber.header, first, end);
  }

  /** Packet 8/30 goes to the lower bank. */
  #receiveServiceData(packet: Uint8Array, magazine: number, format: Format, tabulated: boolean): void {
    if (magazine & format.magazineBits) return;
    this.#registers.TXT13.PKT_8_30 = 1;
    const designation = designationOf(packet);
    if (designation < 0 || !this.#store.keepsExtensions || this.#registers.TXT1.ACQ_OFF) return;
    const row = ExtensionRow.serviceData(designation);
    const checks = designation < 2 ? SERVICE_FORMAT_1_CHECKS : SERVICE_FORMAT_2_CHECKS;
    this.#writer.store(this.#store.extensionStart(0), row, 0, tabulated ? STATUS_COLUMN : format.columns, checks);
    if (!tabulated) return;
    this.#writer.take(packet, DATA_START + STATUS_COLUMN, format.columns);
    this.#writer.store(this.#store.extensionStart(0), row, format.columns, COLUMNS, checks);
  }

  #receiveVps(line: DataLine): void {
    const { TXT0, TXT1, TXT13 } = this.#registers;
    if (!TXT0.VPS_ON || line.line !== VPS_LINE || this.#options.input.lock !== 625) return;
    TXT13.VPS_RECEIVED = 1;
    if (!TXT1.ACQ_OFF) storeVps(this.#memory, line);
  }

  /** The block that a magazine's packets go to now. */
  #openBlock(magazine: number): number {
    const block = this.#state.openBlocks[magazine];
    return block === NONE || this.#registers.TXT1.ACQ_OFF || !this.#store.takesPages(block) ? NONE : block;
  }

  get #writing(): boolean {
    return !this.#registers.TXT1.ACQ_OFF && this.#options.input.running;
  }

  /** The block that rolling headers and the time may be written to. */
  get #rollingBlock(): number {
    const block = this.#options.displayedBlock?.() ?? 0;
    const stopped = this.#registers.TXT0.DISABLE_HEADER_ROLL || !this.#writing;
    return stopped || block < 0 || !this.#store.takesPages(block) ? NONE : block;
  }
}
