/**
 * The serial EEPROMs, 24C01 to 24C512. A write goes to a page buffer, wraps inside it, and starts at the STOP; the part
 * then acknowledges nothing until it is done. Not modelled: wear, and the write-protect pin.
 */
import { Listeners, type BusAccess, type Circuit, type Unsubscribe } from "@tv/sim";
import type { I2cBus } from "./bus.js";
import { attachDevice } from "./device.js";

/** The parts that {@link Eeprom} can be. */
export type EepromType =
  "24C01" | "24C02" | "24C04" | "24C08" | "24C16" | "24C32" | "24C64" | "24C128" | "24C256" | "24C512";

/** How one EEPROM differs from another. */
export interface EepromPart {
  readonly size: number;
  readonly pageSize: number;
  /** The bytes that give a place in it. Any higher bits go in the device address, so it answers several. */
  readonly addressBytes: 1 | 2;
}

/** The sizes of each part, in bytes. */
export const EEPROM_PARTS: Readonly<Record<EepromType, EepromPart>> = {
  "24C01": { size: 128, pageSize: 8, addressBytes: 1 },
  "24C02": { size: 256, pageSize: 8, addressBytes: 1 },
  "24C04": { size: 512, pageSize: 16, addressBytes: 1 },
  "24C08": { size: 1024, pageSize: 16, addressBytes: 1 },
  "24C16": { size: 2048, pageSize: 16, addressBytes: 1 },
  "24C32": { size: 4096, pageSize: 32, addressBytes: 2 },
  "24C64": { size: 8192, pageSize: 32, addressBytes: 2 },
  "24C128": { size: 16384, pageSize: 64, addressBytes: 2 },
  "24C256": { size: 32768, pageSize: 64, addressBytes: 2 },
  "24C512": { size: 65536, pageSize: 128, addressBytes: 2 },
};

const FIRST_ADDRESS = 0x50;
const BLANK = 0xff;
/** A real 24AA025 refuses its address 3.1 ms after the STOP, and takes it after 4. */
const TYPICAL_WRITE_SECONDS = 0.0035;

/** Which {@link Eeprom}, and where. */
export interface EepromOptions {
  readonly bus: I2cBus;
  readonly type: EepromType;
  /** Its first 7-bit address; 50H by default. */
  readonly address?: number;
  /** How long a write takes; 3.5 ms by default. */
  readonly writeSeconds?: number;
  /** For a maker's part whose page is not the usual one. */
  readonly pageSize?: number;
  /** `EEPROM` by default. */
  readonly name?: string;
}

/** A serial EEPROM on a bus. The chip's reset does not reach it. */
export class Eeprom {
  /** The contents, blank (FFH) at first. Set them to load an image, and copy them to save one. */
  readonly bytes: Uint8Array;
  readonly type: EepromType;
  /** The 7-bit addresses that it answers. */
  readonly addresses: readonly number[];
  readonly #listeners = new Listeners<{ start: number; size: number }>();
  readonly #accesses = new Listeners<BusAccess>();

  constructor(circuit: Circuit, options: EepromOptions) {
    const { address: first = FIRST_ADDRESS, writeSeconds = TYPICAL_WRITE_SECONDS, name = "EEPROM" } = options;
    if (!Object.hasOwn(EEPROM_PARTS, options.type)) {
      throw new TypeError(`an EEPROM's type is one of ${Object.keys(EEPROM_PARTS).join(", ")}`);
    }
    const { size, addressBytes, pageSize: usualPageSize } = EEPROM_PARTS[(this.type = options.type)];
    const { pageSize = usualPageSize } = options;
    const blocks = Math.ceil(size / 256 ** addressBytes);
    this.addresses = Array.from({ length: blocks }, (_, block) => first + block);
    const bytes = (this.bytes = new Uint8Array(size).fill(BLANK));
    const page = new Uint8Array(pageSize);
    const state = circuit.keep(name, { bytes, page, block: 0, pointer: 0, received: 0 });
    const pageStart = (): number => state.pointer - (state.pointer % pageSize);
    const writeEnd = circuit.alarm(`${name} write`, () => {
      bytes.set(page, pageStart());
      this.#listeners.call({ start: pageStart(), size: pageSize });
    });

    const accessed = (kind: BusAccess["kind"], value: number): void => {
      if (this.#accesses.any) this.#accesses.call({ kind, address: state.pointer, value });
    };

    attachDevice(circuit, options.bus, name, {
      start(address) {
        state.block = address - first;
        state.received = 0;
        return writeEnd.due === Infinity && state.block >= 0 && state.block < blocks;
      },
      write(byte) {
        if (state.received++ < addressBytes) {
          state.pointer = ((state.received === 1 ? state.block : state.pointer) * 256 + byte) % size;
          page.set(bytes.subarray(pageStart(), pageStart() + pageSize));
        } else {
          page[state.pointer % pageSize] = byte;
          accessed("write", byte);
          state.pointer = pageStart() + ((state.pointer + 1) % pageSize);
        }
        return true;
      },
      read() {
        const byte = bytes[state.pointer];
        accessed("read", byte);
        state.pointer = (state.pointer + 1) % size;
        return byte;
      },
      stop() {
        if (state.received > addressBytes) writeEnd.after(circuit.clock.ticks(writeSeconds));
      },
    });
  }

  /** Calls `listener` as each byte passes on the bus. One that is written is not in `bytes` until the write is complete. */
  watch(listener: (access: BusAccess) => void): Unsubscribe {
    return this.#accesses.add(listener);
  }

  /** Calls `listener` when a write is complete and in `bytes`, with the page that it went to. */
  onWrite(listener: (page: { start: number; size: number }) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }
}
