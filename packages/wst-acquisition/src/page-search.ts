/**
 * Which requests are still looking for their page, and how page memory shows it: PBLF and FOUND in row 25, and the
 * green header (SAA55xx data sheet, 18.1.6.2 and Table 15).
 * The chip writes PBLF and the green in every line. Here they are written in the line after anything that could have
 * changed them, which firmware cannot tell apart.
 */
import type { Alarm, Circuit } from "@tv/sim";
import { Attribute, BLOCK_BYTES, HEADER_CONTROL_BYTES, Row25 } from "@tv/teletext";
import type { Raster } from "@tv/video";
import type { PageMemory } from "./page-memory.js";

/** Each has a bit for each block. */
export interface SearchState {
  /** Its request has been written since reset. Until then the block is left as it was cleared, all 20H. */
  requested: number;
  /** Its page has not come since the request was last written: the flag that PBLF shows. */
  unanswered: number;
  /** Its request was written while memory could not be, so FOUND still tells of the earlier page. */
  staleFound: number;
}

interface PageSearchOptions {
  readonly memory: PageMemory;
  readonly raster: Raster;
  readonly foundActiveLow: boolean;
  /** Whether acquisition may write to memory at present. */
  readonly writing: () => boolean;
  /** The block that gets rolling headers; negative for none. */
  readonly rollingBlock: () => number;
}

export class PageSearch {
  readonly #state: SearchState;
  readonly #options: PageSearchOptions;
  readonly #nextLine: Alarm;
  /** The FOUND bit of a page that has come. */
  readonly #found: number;
  /** Where in a block the header's colour and the two flags are. */
  readonly #cells: Readonly<Record<"colour" | "magazine" | "search", number>>;

  constructor(circuit: Circuit, state: SearchState, options: PageSearchOptions) {
    this.#state = state;
    this.#options = options;
    this.#found = options.foundActiveLow ? 0 : Row25.FOUND;
    const { layout } = options.memory;
    this.#cells = {
      colour: layout.cellOffset(0, HEADER_CONTROL_BYTES - 1),
      magazine: layout.cellOffset(Row25.row, Row25.magazineColumn),
      search: layout.cellOffset(Row25.row, Row25.searchColumn),
    };
    this.#nextLine = circuit.alarm("header colour", () => this.update());
    options.memory.onFirmwareWrite((offset) => {
      const cell = offset % BLOCK_BYTES;
      if (cell === 0 || cell === this.#cells.colour || cell === this.#cells.search) this.updateNextLine();
    });
  }

  reset(): void {
    this.#state.requested = this.#state.unanswered = this.#state.staleFound = 0;
  }

  isSearching(block: number): boolean {
    return (this.#state.unanswered & (1 << block)) !== 0;
  }

  /** A block's request has been written. */
  start(block: number): void {
    const state = this.#state;
    state.requested |= 1 << block;
    state.unanswered |= 1 << block;
    state.staleFound |= 1 << block;
    if (this.#options.writing()) this.#writeFlags(block);
    this.updateNextLine();
  }

  /** A header has answered a block's request. */
  finish(block: number, magazine: number): void {
    const { bytes } = this.#options.memory;
    const start = this.#options.memory.layout.blockOffset(block);
    if (this.isSearching(block)) bytes[start + this.#cells.colour] = Attribute.alphaWhite;
    this.#state.unanswered &= ~(1 << block);
    this.#state.staleFound &= ~(1 << block);
    bytes[start + this.#cells.magazine] = this.#found | (magazine % 8);
    bytes[start + this.#cells.search] = 0;
  }

  /** What the chip does in every line. */
  update(): void {
    const { memory, writing, rollingBlock } = this.#options;
    if (!writing()) return;
    for (let block = 0; block < memory.blocks; block++) {
      if (this.#state.requested & (1 << block)) this.#writeFlags(block);
    }
    this.colourHeader(rollingBlock());
  }

  updateNextLine(): void {
    const { raster } = this.#options;
    if (this.#state.requested) this.#nextLine.at(raster.tickOf(raster.line + 1));
  }

  /** Turns a block's header green if its page is being looked for. */
  colourHeader(block: number): void {
    if (block < 0 || !this.isSearching(block)) return;
    this.#options.memory.bytes[this.#options.memory.layout.blockOffset(block) + this.#cells.colour] =
      Attribute.alphaGreen;
  }

  /** Only the flags' own bits change. In CC mode these bytes are a word of the display, which does not use PBLF's bit. */
  #writeFlags(block: number): void {
    const { bytes } = this.#options.memory;
    const start = this.#options.memory.layout.blockOffset(block);
    const others = bytes[start + this.#cells.search] & ~Row25.PBLF;
    bytes[start + this.#cells.search] = this.isSearching(block) ? others | Row25.PBLF : others;
    if (!(this.#state.staleFound & (1 << block))) return;
    this.#state.staleFound &= ~(1 << block);
    bytes[start + this.#cells.magazine] =
      (bytes[start + this.#cells.magazine] & ~Row25.FOUND) | (this.#found ^ Row25.FOUND);
  }
}
