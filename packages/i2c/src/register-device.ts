/**
 * A stand-in for a chip that is only written to and asked for its status, such as a sound or picture processor. The
 * first byte of a write is a subaddress, which counts up. Not modelled: anything that the real chip does with the bytes.
 */
import type { AddressSpace, Circuit } from "@tv/sim";
import type { I2cBus } from "./bus.js";
import { attachDevice } from "./device.js";

const SUBADDRESSES = 256;

/** Where a {@link RegisterDevice} is, and what it answers. */
export interface RegisterDeviceOptions {
  readonly bus: I2cBus;
  /** 7 bits. */
  readonly address: number;
  readonly name: string;
  /** The bytes of each read; the last one repeats. Without them, a read gives what is stored from the subaddress on. */
  readonly reads?: readonly number[];
}

/** Acknowledges everything, and stores what it is sent. */
export class RegisterDevice {
  /** The byte at each subaddress, 0 at first. */
  readonly space: AddressSpace;

  constructor(circuit: Circuit, { bus, address, name, reads = [] }: RegisterDeviceOptions) {
    this.space = circuit.space(name, SUBADDRESSES);
    const bytes = this.space.ram(name, 0, SUBADDRESSES, { initialised: true });
    const state = circuit.keep(`${name} pointer`, { subaddress: 0, passed: 0 });
    const next = (): number => {
      const { subaddress } = state;
      state.subaddress = (subaddress + 1) % SUBADDRESSES;
      return subaddress;
    };
    attachDevice(circuit, bus, name, {
      start(called) {
        state.passed = 0;
        return called === address;
      },
      write(byte) {
        if (state.passed++ === 0) state.subaddress = byte;
        else bytes[next()] = byte;
        return true;
      },
      read: () => (reads.length > 0 ? reads[Math.min(state.passed++, reads.length - 1)] : bytes[next()]),
      stop() {},
    });
  }
}
