/**
 * Where each packet of a page is kept, and how it is checked (SAA55xx data sheet, 17.4.1, 18.1.6.3 and 18.1.6.4):
 * in the page's own block, or in the extension packet memory of its bank.
 */
import type { Registers } from "@tv/sim";
import { BANK_BLOCKS, EXTENSION_BLOCK, ExtensionRow, INVENTORY_BLOCK, PacketNumber } from "@tv/teletext";
import { LINK_CHECKS, MODE_CHECKS, NO_CHECKS, TEXT_CHECKS, type RowChecks } from "./error-checks.js";
import type { PageMemory } from "./page-memory.js";
import type { PageRequests } from "./page-requests.js";
import type { PageWriter } from "./page-writer.js";
import type { REGISTERS } from "./teletext-registers.js";

const LAST_PAGE_ROW = 23;

const promptsRow = (block: number): number => ExtensionRow.prompts(block % BANK_BLOCKS);
const linksRow = (block: number): number => ExtensionRow.links(block % BANK_BLOCKS);

/** Stores the packet that `writer` has taken. */
export class PageStore {
  readonly #memory: PageMemory;
  readonly #writer: PageWriter;
  readonly #requests: PageRequests;
  readonly #registers: Registers<typeof REGISTERS>;

  constructor(memory: PageMemory, writer: PageWriter, requests: PageRequests, registers: Registers<typeof REGISTERS>) {
    this.#memory = memory;
    this.#writer = writer;
    this.#requests = requests;
    this.#registers = registers;
  }

  get keepsExtensions(): boolean {
    return !this.#registers.TXT1.EXT_PKT_OFF;
  }

  takesPages(block: number): boolean {
    if (block === INVENTORY_BLOCK && this.#memory.holdsInventory) return false;
    return block < this.#memory.blocks && (block % BANK_BLOCKS !== EXTENSION_BLOCK || !this.keepsExtensions);
  }

  /** Where the extension packet memory of a block's bank starts. */
  extensionStart(block: number): number {
    return this.#memory.layout.blockOffset(block - (block % BANK_BLOCKS) + EXTENSION_BLOCK);
  }

  /** Where a character of a block's page is kept, or -1. */
  placeOf(block: number, row: number, column: number): number {
    const { layout } = this.#memory;
    if (this.#isInPage(row)) return layout.blockOffset(block) + layout.cellOffset(row, column);
    return this.keepsExtensions ? this.extensionStart(block) + layout.cellOffset(promptsRow(block), column) : -1;
  }

  storeRow(block: number, row: number, first: number, end: number): void {
    const checks = this.#checksOf(block, row);
    if (this.#isInPage(row)) this.#writer.store(this.#memory.layout.blockOffset(block), row, first, end, checks);
    else if (this.keepsExtensions)
      this.#writer.store(this.extensionStart(block), promptsRow(block), first, end, checks);
  }

  storeLinks(block: number, end: number): void {
    if (this.keepsExtensions) this.#writer.store(this.extensionStart(block), linksRow(block), 0, end, LINK_CHECKS);
  }

  /** Lets ordinary packets write over all that packet 26 has put in a page. */
  unguard(block: number): void {
    this.#writer.unguard(this.#memory.layout.blockOffset(block), 0, PacketNumber.prompts);
    if (this.keepsExtensions) this.#writer.unguard(this.extensionStart(block), promptsRow(block));
  }

  erase(block: number): void {
    const { X24_POSN } = this.#registers.TXT0;
    this.#writer.clear(this.#memory.layout.blockOffset(block), 1, X24_POSN ? PacketNumber.prompts : LAST_PAGE_ROW);
    this.#memory.yieldLine();
    if (!this.keepsExtensions) return;
    this.#writer.clear(this.extensionStart(block), linksRow(block));
    if (!X24_POSN) this.#writer.clear(this.extensionStart(block), promptsRow(block));
  }

  #isInPage(row: number): boolean {
    return row !== PacketNumber.prompts || this.#registers.TXT0.X24_POSN === 1;
  }

  #checksOf(block: number, row: number): RowChecks {
    if (this.#registers.TXT1.EIGHT_BIT) return NO_CHECKS;
    return row >= 1 && row <= LAST_PAGE_ROW ? MODE_CHECKS[this.#requests.errorMode(block)] : TEXT_CHECKS;
  }
}
