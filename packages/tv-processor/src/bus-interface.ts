/**
 * The I2C slave (TDA955x data sheet, "Software control"): a write is a subaddress and bytes that go to it and those
 * after it; a read has no subaddress, and gives the status bytes from the first.
 * Not modelled: the test subaddresses FEH and FFH.
 */
import type { AddressSpace, Circuit } from "@tv/sim";
import { CONTROL_REGISTERS, STATUS_REGISTERS, TV_PROCESSOR_ADDRESS, type Settings, type Status } from "./registers.js";

const SUBADDRESSES = 0x100;
const STATUS_BYTES = Object.keys(STATUS_REGISTERS).length;
const RELEASED_BUS = 0xff;
const OWNER = "TV processor";

export class BusInterface {
  readonly controlSpace: AddressSpace;
  readonly statusSpace: AddressSpace;
  readonly settings: Settings;
  readonly status: Status;
  readonly #state: { phase: "idle" | "subaddress" | "writing" | "reading"; pointer: number };

  constructor(circuit: Circuit) {
    this.controlSpace = circuit.space("tv-processor", SUBADDRESSES);
    this.statusSpace = circuit.space("tv-processor-status", STATUS_BYTES);
    this.settings = this.controlSpace.claim(OWNER, CONTROL_REGISTERS);
    this.status = this.statusSpace.claim(OWNER, STATUS_REGISTERS);
    this.#state = circuit.keep("tv-processor bus", { phase: "idle", pointer: 0 });
  }

  /** Calls `listener` after each write to a subaddress. */
  onWrite(listener: (address: number, changed: boolean) => void): void {
    for (const { address } of Object.values(CONTROL_REGISTERS)) {
      this.controlSpace.observe(address, { written: (value, previous) => listener(address, value !== previous) });
    }
  }

  start(address: number, reading: boolean): boolean {
    const addressed = address === TV_PROCESSOR_ADDRESS;
    this.#state.phase = !addressed ? "idle" : reading ? "reading" : "subaddress";
    this.#state.pointer = 0;
    return addressed;
  }

  write(byte: number): boolean {
    const state = this.#state;
    if (state.phase === "subaddress") {
      state.pointer = byte % SUBADDRESSES;
      state.phase = "writing";
    } else if (state.phase === "writing") {
      this.controlSpace.write(state.pointer, byte);
      state.pointer = (state.pointer + 1) % SUBADDRESSES;
    }
    return state.phase === "writing";
  }

  read(): number {
    const state = this.#state;
    return state.phase === "reading" && state.pointer < STATUS_BYTES
      ? this.statusSpace.read(state.pointer++)
      : RELEASED_BUS;
  }

  /** Ends a message, and tells whether it was a write to this device. */
  stop(): boolean {
    const wrote = this.#state.phase === "writing";
    this.#state.phase = "idle";
    return wrote;
  }
}
