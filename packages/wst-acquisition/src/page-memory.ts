/**
 * The DRAM and its interface (SAA55xx data sheet, 17): the auxiliary RAM, MOVX access to the display memory in both of
 * its ranges, access by row and column through TXT9 to TXT11, and page clearing.
 * Not modelled: the cycles of refresh.
 */
import {
  bit,
  bits,
  Listeners,
  relocate,
  WiringError,
  type Alarm,
  type Circuit,
  type MemoryWindow,
  type ReadonlySignal,
  type Registers,
  type RegisterTable,
} from "@tv/sim";
import {
  BANK_BLOCKS,
  BLOCK_BYTES,
  COLUMNS,
  EXTENSION_BLOCK,
  INVENTORY_BLOCK,
  Row25,
  SPACE,
  SAA55XX_PAGE_LAYOUT,
  type PageLayout,
} from "@tv/teletext";
import type { Raster } from "@tv/video";

const REGISTERS = {
  TXT0: { address: 0xc0, about: "Text register 0", fields: { INV_ON: bit(0, "Block 8 is the inventory page") } },
  TXT9: {
    address: 0xc9,
    about: "Text register 9",
    fields: {
      CURSOR_FREEZE: bit(7, "Lock the cursor where it is"),
      CLEAR_MEMORY: bit(6, "Write 1 to clear the block in TXT15"),
      A0: bit(5, "TXT11 reaches the extension packet memory"),
      R: bits(4, 0, "Memory row"),
    },
  },
  TXT10: { address: 0xca, about: "Text register 10", fields: { C: bits(5, 0, "Memory column") } },
  TXT11: { address: 0xcb, about: "Text register 11" },
  TXT13: {
    address: 0xf8,
    about: "Text register 13",
    fields: { PAGE_CLEARING: bit(6, "A page clear is in progress", "read-only") },
  },
  TXT15: { address: 0xce, about: "Text register 15", fields: { BLOCK: bits(3, 0, "The block that TXT11 reaches") } },
} satisfies RegisterTable;

const BANK_REGISTERS = {
  TXT15: { ...REGISTERS.TXT15, fields: { MICRO_BANK: bit(4, "TXT11 reaches the upper bank") } },
} satisfies RegisterTable;

const OWNER = "page memory";
const TEXT_START = 0x2000;
const CAPTION_START = 0x8000;
const CAPTION_BYTES = 0x700;
const OPEN_BUS = 0xff;
const NO_BLOCK = -1;
/** What the registers can address: one page, a bank or two banks (18.1.6.4). */
const BLOCK_COUNTS = [1, BANK_BLOCKS, 2 * BANK_BLOCKS];

const sameOffset = (offset: number): number => offset;

/** The options of {@link PageMemory}. */
export interface PageMemoryOptions {
  /** Times the page clears. */
  readonly raster: Raster;
  /**
   * How many 1K blocks can hold a page. With one, the extension packet memory is there as well. Twenty are two banks,
   * each with its own block 9, and MOVX reaches the upper one after the lower.
   */
  readonly blocks: 1 | 10 | 20;
  /** Where the blocks and their cells are; the SAA55xx's by default. Give the display the same. */
  readonly layout?: PageLayout;
  /** Whether MOVX finds the blocks in the order of their numbers. By default a bank's block 9 follows its block 0. */
  readonly linearBlocks?: boolean;
  /** How much of the same memory MOVX reaches from 8000H: 700H by default. With less, it reaches one block from 2000H. */
  readonly captionBytes?: number;
  /** Whether TXT15 has the MICRO BANK bit, as on the TDA955x. With 20 blocks it always has. */
  readonly bankBit?: boolean;
  /** How much more of the DRAM is auxiliary RAM, which MOVX reaches from address 0. None by default. */
  readonly auxiliaryBytes?: number;
  /** When this falls, as in power-down, the DRAM loses its contents. */
  readonly refreshed?: ReadonlySignal<boolean>;
  /** For registers that are not where the SAA55xx has them, and for the two ranges at 2000H and 8000H. */
  readonly addresses?: Partial<
    Record<"TXT0" | "TXT9" | "TXT10" | "TXT11" | "TXT13" | "TXT15" | "TEXT_RAM" | "CAPTION_RAM", number>
  >;
}

/** The display memory, as firmware reaches it by MOVX and by TXT9 to TXT11. */
export class PageMemory {
  /** The memory as MOVX sees it from 8000H, and by default from 2000H. `layout` finds a place in it. */
  readonly bytes: Uint8Array;
  readonly layout: PageLayout;
  /** How many blocks can hold a page. */
  readonly blocks: number;
  readonly #circuit: Circuit;
  readonly #raster: Raster;
  readonly #registers: Registers<typeof REGISTERS>;
  readonly #bank: Registers<typeof BANK_REGISTERS> | undefined;
  readonly #clearDone: Alarm;
  readonly #cursor = { row: 0, column: 0 };
  readonly #changes = new Listeners<number>();
  /** `blocksToClear` has a bit for each block that waits for its line. */
  readonly #state: { bytes: Uint8Array; blocksToClear: number; frozenRow: number; frozenColumn: number };

  constructor(circuit: Circuit, options: PageMemoryOptions) {
    const { raster, blocks, captionBytes = CAPTION_BYTES, bankBit = false, auxiliaryBytes = 0, refreshed } = options;
    const { addresses = {} } = options;
    if (!BLOCK_COUNTS.includes(blocks)) {
      throw new WiringError(
        `page memory holds 1, 10 or 20 pages, not ${blocks}: its blocks come in banks of 10 (SAA55xx, 18.1.6.4)`,
      );
    }
    this.#circuit = circuit;
    this.#raster = raster;
    this.blocks = blocks;
    this.layout = options.layout ?? SAA55XX_PAGE_LAYOUT;
    this.bytes = new Uint8Array(
      Math.max(blocks * BLOCK_BYTES, this.layout.blockOffset(EXTENSION_BLOCK) + BLOCK_BYTES, captionBytes),
    );
    this.#state = circuit.keep(OWNER, { bytes: this.bytes, blocksToClear: 0, frozenRow: 0, frozenColumn: 0 });
    this.#clearDone = circuit.alarm("page clear", () => this.#finishClear());
    this.#registers = circuit.sfr.claim(OWNER, relocate(REGISTERS, addresses), {
      TXT9: { written: (_, previous) => this.#control(previous) },
      TXT11: {
        refresh: () => (this.#registers.TXT11.value = this.bytes[this.#pointer] ?? OPEN_BUS),
        read: () => this.#advance(this.#pointer),
        written: (value) => {
          const pointer = this.#pointer;
          if (pointer !== NO_BLOCK) this.#write(pointer, value);
          this.#advance(pointer);
        },
      },
    });
    this.#bank =
      bankBit || blocks > BANK_BLOCKS ? circuit.sfr.claim(OWNER, relocate(BANK_REGISTERS, addresses)) : undefined;
    const { TEXT_RAM = TEXT_START, CAPTION_RAM = CAPTION_START } = addresses;
    const textBlocks = captionBytes < CAPTION_BYTES ? blocks : Math.max(blocks, 2);
    const linearOffset = (offset: number): number =>
      this.layout.blockOffset(Math.floor(offset / BLOCK_BYTES)) + (offset % BLOCK_BYTES);
    const textWindow = this.#window(options.linearBlocks && blocks > 1 ? linearOffset : sameOffset);
    circuit.xdata.window("text display RAM", TEXT_RAM, textBlocks * BLOCK_BYTES, textWindow);
    if (captionBytes) circuit.xdata.window("caption display RAM", CAPTION_RAM, captionBytes, this.#window(sameOffset));
    if (auxiliaryBytes) circuit.xdata.ram("auxiliary RAM", 0, auxiliaryBytes);
    refreshed?.watch((kept) => kept || this.#fade(auxiliaryBytes));
    circuit.onReset(() => this.#reset());
    this.#reset();
  }

  /** Where the display draws the cursor. The object is reused. */
  get cursor(): { readonly row: number; readonly column: number } {
    const { TXT9, TXT10 } = this.#registers;
    const cursor = this.#cursor;
    cursor.row = TXT9.CURSOR_FREEZE ? this.#state.frozenRow : TXT9.R;
    cursor.column = TXT9.CURSOR_FREEZE ? this.#state.frozenColumn : TXT10.C;
    return cursor;
  }

  /** Whether block 8 is the inventory page. */
  get holdsInventory(): boolean {
    return this.#registers.TXT0.INV_ON === 1 && this.blocks > INVENTORY_BLOCK;
  }

  /** Calls `listener` with the offset of each byte that firmware writes, and of each block that it has cleared. */
  onFirmwareWrite(listener: (offset: number) => void): void {
    this.#changes.add(listener);
  }

  /** Data capture has cleared a page in the line that ends now, so a clear by firmware must wait for the next. */
  yieldLine(): void {
    const { due } = this.#clearDone;
    const lineTicks = this.#lineTicks;
    if (this.#state.blocksToClear && due - this.#circuit.clock.now < lineTicks) this.#clearDone.at(due + lineTicks);
  }

  get #lineTicks(): number {
    return this.#circuit.clock.ticks(this.#raster.standard.lineSeconds);
  }

  /** A block of the bank that TXT15 selects, if the part has it. */
  #inBank(block: number): number {
    const number = block + (this.#bank?.TXT15.MICRO_BANK ? BANK_BLOCKS : 0);
    return block < BANK_BLOCKS && (number < this.blocks || number === EXTENSION_BLOCK) ? number : NO_BLOCK;
  }

  /** The offset that TXT11 reaches; negative where there is no memory. */
  get #pointer(): number {
    const { TXT9, TXT10, TXT15 } = this.#registers;
    const block = this.#inBank(TXT9.A0 ? EXTENSION_BLOCK : TXT15.BLOCK);
    return block === NO_BLOCK
      ? NO_BLOCK
      : this.layout.blockOffset(block) + (this.layout.cellOffset(TXT9.R, TXT10.C) % BLOCK_BYTES);
  }

  #window(offsetOf: (offset: number) => number): MemoryWindow {
    return {
      read: (offset) => this.bytes[offsetOf(offset)],
      write: (offset, value) => this.#write(offsetOf(offset), value),
    };
  }

  #reset(): void {
    this.bytes.fill(SPACE);
    this.#state.blocksToClear = 0;
    this.#registers.TXT13.PAGE_CLEARING = 1;
    this.#clearDone.after(this.blocks * this.#lineTicks);
  }

  #fade(auxiliaryBytes: number): void {
    const { xdata } = this.#circuit;
    xdata.bytes.fill(0, 0, auxiliaryBytes);
    xdata.forget(0, auxiliaryBytes);
    this.bytes.fill(0);
  }

  #write(offset: number, value: number): void {
    if (this.#state.blocksToClear) this.#checkNotClearing(offset);
    this.bytes[offset] = value;
    this.#changes.call(offset);
  }

  #checkNotClearing(offset: number): void {
    for (let block = 0; 2 ** block <= this.#state.blocksToClear; block++) {
      if (
        !(this.#state.blocksToClear & (1 << block)) ||
        this.layout.blockOffset(block) !== offset - (offset % BLOCK_BYTES)
      )
        continue;
      const message = `block ${block} is written while it waits to be cleared, so the byte is lost; wait for TXT13.PAGE CLEARING to fall (SAA55xx, 17.4.2)`;
      this.#circuit.findings.report("write-during-page-clear", message);
    }
  }

  #advance(pointer: number): void {
    const { TXT9, TXT10 } = this.#registers;
    const { R: row } = TXT9;
    const { C: column } = TXT10;
    const columns = row === Row25.row ? Row25.columns : COLUMNS;
    if (pointer === NO_BLOCK) this.#reportBlock();
    if (row > Row25.row || column >= columns) {
      const message = `TXT11 is used at row ${row}, column ${column}, which is outside the page (SAA55xx, 17.3.1)`;
      this.#circuit.findings.report("page-position-range", message);
    }
    TXT10.C = column === columns - 1 ? 0 : column + 1;
    if (column === columns - 1) TXT9.R = row === Row25.row ? 0 : row + 1;
  }

  #reportBlock(): void {
    const message = `TXT15 selects a block that this part does not have; it has ${this.blocks} (SAA55xx, 17.2)`;
    this.#circuit.findings.report("page-block-range", message);
  }

  #control(previous: number): void {
    const { TXT9, TXT10, TXT13, TXT15 } = this.#registers;
    const { CURSOR_FREEZE, R } = REGISTERS.TXT9.fields;
    if (!(previous & CURSOR_FREEZE.mask)) {
      this.#state.frozenRow = previous & R.mask;
      this.#state.frozenColumn = TXT10.C;
    }
    if (!TXT9.CLEAR_MEMORY) return;
    TXT9.CLEAR_MEMORY = 0;
    const block = this.#inBank(TXT15.BLOCK);
    if (block === NO_BLOCK) return this.#reportBlock();
    this.#state.blocksToClear |= 1 << block;
    // A tick after the next line's end, by when data capture has said whether it took that line.
    if (!TXT13.PAGE_CLEARING) this.#clearDone.at(this.#raster.tickOf(this.#raster.line + 2) + 1);
    TXT13.PAGE_CLEARING = 1;
  }

  #finishClear(): void {
    const state = this.#state;
    if (state.blocksToClear) {
      const block = Math.log2(state.blocksToClear & -state.blocksToClear);
      const start = this.layout.blockOffset(block);
      state.blocksToClear &= ~(1 << block);
      this.bytes.fill(block === INVENTORY_BLOCK && this.holdsInventory ? 0 : SPACE, start, start + BLOCK_BYTES);
      this.#changes.call(start);
    }
    if (state.blocksToClear) this.#clearDone.after(this.#lineTicks);
    else this.#registers.TXT13.PAGE_CLEARING = 0;
  }
}
