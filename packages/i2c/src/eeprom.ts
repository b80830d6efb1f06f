/**
 * The serial EEPROMs with one address byte, 24C02 to 24C16. A write goes to a page buffer, wraps inside it, and starts
 * at the STOP; the part then acknowledges nothing until it is done. Not modelled: wear, and the write-protect pin.
 */
import { Listeners, type Circuit, type Unsubscribe } from "@tv/sim";
import type { I2cBus } from "./bus.js";
import { attachDevice } from "./device.js";

/** The parts that {@link Eeprom} can be. */
export type EepromType = "24C02" | "24C04" | "24C08" | "24C16";

const PARTS: Record<EepromType, { size: number; pageSize: number }> = {
  "24C02": { size: 256, pageSize: 8 },
  "24C04": { size: 512, pageSize: 16 },
  "24C08": { size: 1024, pageSize: 16 },
  "24C16": { size: 2048, pageSize: 16 },
};

const FIRST_ADDRESS = 0x50;
const BLOCK_SIZE = 256;
const BLANK = 0xff;
const TYPICAL_WRITE_SECONDS = 0.002;

/** Which {@link Eeprom}, and where. */
export interface EepromOptions {
  readonly bus: I2cBus;
  readonly type: EepromType;
  /** The 7-bit address of its first 256 bytes; 50H by default. Each further block takes the next address. */
  readonly address?: number;
  /** How long a write takes; 2 ms by default. */
  readonly writeSeconds?: number;
  /** `EEPROM` by default. */
  readonly name?: string;
}

/** A serial EEPROM on a bus. The chip's reset does not reach it. */
export class Eeprom {
  /** The contents, blank (FFH) at first. Set them to load an image, and copy them to save one. */
  readonly bytes: Uint8Array;
  readonly #listeners = new Listeners<{ start: number; size: number }>();

  constructor(circuit: Circuit, options: EepromOptions) {
    const { address: first = FIRST_ADDRESS, writeSeconds = TYPICAL_WRITE_SECONDS, name = "EEPROM" } = options;
    const { size, pageSize } = PARTS[options.type];
    const bytes = (this.bytes = new Uint8Array(size).fill(BLANK));
    const page = new Uint8Array(pageSize);
    const state = circuit.keep(name, { bytes, page, block: 0, pointer: 0, received: 0 });
    const pageStart = (): number => state.pointer - (state.pointer % pageSize);
    const writeEnd = circuit.alarm(`${name} write`, () => {
      bytes.set(page, pageStart());
      this.#listeners.call({ start: pageStart(), size: pageSize });
    });

    attachDevice(circuit, options.bus, name, {
      start(address) {
        state.block = address - first;
        state.received = 0;
        return writeEnd.due === Infinity && state.block >= 0 && state.block < size / BLOCK_SIZE;
      },
      write(byte) {
        if (state.received++ === 0) {
          state.pointer = state.block * BLOCK_SIZE + byte;
          page.set(bytes.subarray(pageStart(), pageStart() + pageSize));
        } else {
          page[state.pointer % pageSize] = byte;
          state.pointer = pageStart() + ((state.pointer + 1) % pageSize);
        }
        return true;
      },
      read() {
        const byte = bytes[state.pointer];
        state.pointer = (state.pointer + 1) % size;
        return byte;
      },
      stop() {
        if (state.received > 1) writeEnd.after(circuit.clock.ticks(writeSeconds));
      },
    });
  }

  /** Calls `listener` when a write is complete and in `bytes`, with the page that it went to. */
  onWrite(listener: (page: { start: number; size: number }) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }
}
