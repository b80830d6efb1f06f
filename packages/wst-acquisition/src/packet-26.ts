/** The packet 26 engine, which writes accented, G2 and G3 characters into a page (SAA55xx data sheet, 18.1.6.7). */
import type { Registers } from "@tv/sim";
import {
  COLUMNS,
  HEADER_CONTROL_BYTES,
  languageOf,
  nationalOption,
  PacketNumber,
  tripletOf,
  type CharacterSelection,
  type PageLayout,
} from "@tv/teletext";
import { addressOf, NO_ROW, Packet26Rom, rowAfter, TERMINATED } from "./packet-26-rom.js";
import type { REGISTERS } from "./teletext-registers.js";

const WESTERN_LATIN: CharacterSelection = { basicSet: 0, nationalTable: 0, east: false };

interface Packet26State {
  readonly guarded: Uint8Array;
  /** By magazine: the row and the designation code that packet 26 goes on with. */
  readonly activeRows: Int8Array;
  readonly nextDesignations: Int8Array;
}

interface Packet26Options {
  readonly bytes: Uint8Array;
  readonly layout: PageLayout;
  readonly registers: Registers<typeof REGISTERS>;
  readonly characters: (() => CharacterSelection) | undefined;
  readonly spanish: boolean;
  /** Where a character of a block's page is kept; negative for nowhere. */
  readonly placeOf: (block: number, row: number, column: number) => number;
}

export class Packet26Engine {
  readonly #state: Packet26State;
  readonly #options: Packet26Options;
  readonly #rom = new Packet26Rom();

  constructor(state: Packet26State, options: Packet26Options) {
    this.#state = state;
    this.#options = options;
  }

  startPage(magazine: number): void {
    this.#state.activeRows[magazine] = NO_ROW;
    this.#state.nextDesignations[magazine] = 0;
  }

  receive(packet: Uint8Array, magazine: number, block: number, designation: number, triplets: number): void {
    const { bytes, layout, registers, characters, spanish, placeOf } = this.#options;
    const { TXT1, TXT8 } = registers;
    if (TXT1.X26_OFF || designation < 0) return;
    const { activeRows, nextDesignations, guarded } = this.#state;
    if (designation > 0 && activeRows[magazine] === TERMINATED) return;
    const selection = characters?.() ?? WESTERN_LATIN;
    const language = languageOf(layout.storedControl(bytes, layout.blockOffset(block)));
    const spanishRule = spanish && !TXT8.DISABLE_SPANISH;
    const guards =
      !TXT8.FLICKER_STOP_ON && !(spanishRule && nationalOption(selection.nationalTable, language) === "spanish");
    let row = designation === nextDesignations[magazine] ? activeRows[magazine] : NO_ROW;
    for (let index = 0; index < triplets && row !== TERMINATED; index++) {
      const triplet = tripletOf(packet, index);
      const column = addressOf(triplet);
      if (triplet < 0 || column >= COLUMNS) {
        row = triplet < 0 ? NO_ROW : rowAfter(triplet, row);
        continue;
      }
      if (row === NO_ROW || (row === PacketNumber.header && column < HEADER_CONTROL_BYTES)) continue;
      const offset = placeOf(block, row, column);
      const code = offset < 0 ? 0 : this.#rom.codeOf(triplet, selection, language);
      if (!code) continue;
      bytes[offset] = code;
      guarded[offset] = Number(guards);
      TXT8.PKT_26_RECEIVED = 1;
    }
    activeRows[magazine] = row;
    nextDesignations[magazine] = designation + 1;
  }
}
