/** A display on a bench, set up as firmware would for a centred picture at full brightness. */
import { Circuit } from "@tv/sim";
import { blockOffset, cellOffset } from "@tv/teletext";
import { LINES_625, Raster, rgb, type LineStandard } from "@tv/video";
import { Saa55xxDisplay, type Saa55xxDisplayOptions } from "../index.js";

/** Addresses from Tables 4 and 33, kept apart from the block's own table so that each checks the other. */
const ADDRESSES = {
  ...{ TXT0: 0xc0, TXT1: 0xc1, TXT4: 0xc4, TXT5: 0xc5, TXT6: 0xc6, TXT7: 0xc7, TXT13: 0xf8, TXT14: 0xcd },
  ...{ TXT17: 0xb9, TXT18: 0xb2, TXT19: 0xb3, TXT20: 0xb4, TXT21: 0xb5 },
  ...{ control: 0x87f0, vertical: 0x87f1, start: 0x87f2, fringing: 0x87f3, end: 0x87f4, scrollArea: 0x87f5 },
  ...{ scrollRange: 0x87f6, brightness: 0x87f7, status: 0x87f8, hsyncDelay: 0x87fc, vsyncDelay: 0x87fd },
  ...{ topLine: 0x87fe, configuration: 0x87ff },
};
export type Settings = Partial<Record<keyof typeof ADDRESSES, number>>;

/** The first dot and line of the text area. */
export const LEFT = 198;
export const TOP = 42;

const TEXT_MODE = { TXT5: 0xcc, TXT6: 0xcc };
export const TV_MODE = { TXT5: 0x03, TXT6: 0x03 };
/** Full text on a blue screen, 13 lines a row, 40 columns. */
export const CC_MODE = { TXT21: 0x51, control: 0x41, end: 56 };

/** Dots as letters: the eight colours, `.` for video and `:` for dimmed video. */
const LETTERS = new Map([..."krgybmcw"].map((name, n) => [rgb(n & 1 && 255, n & 2 && 255, n & 4 && 255), name]));
LETTERS.set(0, ".").set(1, ":");

export const bytes = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Parallel words of CC mode. */
export const words = (text: string, colour = 7) => [...bytes(text)].map((code) => code | (colour << 8));

export class Rig {
  readonly circuit = new Circuit();
  readonly memory: Uint8Array;
  readonly running = this.circuit.signal("running", true);
  readonly cursor = { row: 0, column: 0 };
  readonly raster: Raster;
  readonly display: Saa55xxDisplay;

  constructor(settings: Settings = {}, options: Partial<Saa55xxDisplayOptions> & { standard?: LineStandard } = {}) {
    const { circuit, running } = this;
    const memory = (this.memory = circuit.keep("memory", options.memory ?? new Uint8Array(0x2800).fill(0x20)));
    const raster = (this.raster = new Raster(circuit, options.standard ?? LINES_625));
    const cursor = () => this.cursor;
    this.display = new Saa55xxDisplay(circuit, { memory, raster, running, cursor, ...options });
    this.set({ vertical: 41, start: 0x90, brightness: 15, configuration: 0x20, ...TEXT_MODE, ...settings });
  }

  get findings() {
    return this.circuit.findings.all.map(({ rule }) => rule);
  }

  set(settings: Settings) {
    for (const [name, value] of Object.entries(settings)) {
      const address = ADDRESSES[name as keyof Settings];
      this.#space(address).write(address, value);
    }
    return this;
  }

  read(name: keyof Settings) {
    return this.#space(ADDRESSES[name]).read(ADDRESSES[name]);
  }

  /** Writes codes into a row of TXT mode. */
  put(row: number, text: string, { block = 0, column = 0 } = {}) {
    bytes(text).forEach((code, index) => (this.memory[blockOffset(block) + cellOffset(row, column + index)] = code));
    return this;
  }

  /** Writes a row of CC mode, an end of row and its entry in the map. */
  putWords(entry: number, row: number[], { enabled = true } = {}) {
    const start = 16 + 50 * entry;
    const view = new DataView(this.memory.buffer);
    view.setUint16(2 * entry, start | (enabled ? 0x800 : 0), true);
    [...row, 0xe00, 0x20].forEach((word, index) => view.setUint16(2 * (start + index), word, true));
    return this;
  }

  /** Writes 12-bit words through MOVX. */
  store(address: number, values: number[]) {
    values.forEach((word, index) => {
      this.circuit.xdata.write(address + 2 * index, word & 0xff);
      this.circuit.xdata.write(address + 2 * index + 1, word >> 8);
    });
    return this;
  }

  /** Defines a redefinable character. */
  define(code: number, lines: number[]) {
    return this.store(0x8800 + 32 * (code - 0x80), lines);
  }

  runFields(count = 1) {
    this.circuit.clock.runTo(this.circuit.clock.now);
    while (count-- > 0) this.circuit.clock.runTo(this.raster.fieldEnd);
    return this;
  }

  dots(line: number) {
    const dots = new Uint32Array(768);
    this.display.drawLine(line, this.raster.field, dots);
    return dots;
  }

  /** Some dots as letters, counted from the corner of the centred text area. */
  look(x: number, y: number, count = 1) {
    return Array.from(this.dots(TOP + y).subarray(LEFT + x, LEFT + x + count), (dot) => LETTERS.get(dot) ?? "?").join(
      "",
    );
  }

  /** The same, downwards. */
  lookDown(x: number, y: number, count: number) {
    return Array.from({ length: count }, (_, index) => this.look(x, y + index)).join("");
  }

  /** The first dot of each of some cells. */
  lookAcross(y: number, count: number) {
    return Array.from({ length: count }, (_, column) => this.look(12 * column, y)).join("");
  }

  text() {
    return this.display.text().map((row) => row.trimEnd());
  }

  #space(address: number) {
    return address < 0x100 ? this.circuit.sfr : this.circuit.xdata;
  }
}
