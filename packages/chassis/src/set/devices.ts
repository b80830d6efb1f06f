/** The kinds of chip that a set can have on an I2C bus. */
import { Eeprom, EEPROM_PARTS, RegisterDevice, TunerPll, type EepromType, type I2cBus } from "@tv/i2c";
import type { AddressSpace, Circuit } from "@tv/sim";
import type { Tuner } from "../tuner.js";
import type { DeviceDescription, SetNumber } from "./description.js";
import type { SetPins } from "./pins.js";

/** What a device is wired to. */
export interface DevicePlace {
  readonly circuit: Circuit;
  readonly bus: I2cBus;
  /** 7 bits. */
  readonly address: number;
  /** No other device has it, so it can name the device's state. */
  readonly name: string;
  readonly tuner: Tuner;
  readonly pins: SetPins;
}

/** What the set needs to know of a device that is on a bus. */
export interface AttachedDevice {
  /** The 7-bit addresses that it answers, if it has more than one. */
  readonly addresses?: readonly number[];
  /** Its registers by subaddress, and its status bytes, for a trace to name. */
  readonly control?: AddressSpace;
  readonly status?: AddressSpace;
  readonly eeprom?: Eeprom;
}

/** A kind of I2C device. A board adds its own in `deviceTypes`. */
export interface DeviceType {
  /** Its usual address, of 8 bits. Without one, a description must give it. */
  readonly address?: number;
  /** What it is called unless a description names it; by default, its type. */
  readonly name?: string;
  /** The members that its description may have beside `type`, `address` and `name`. */
  readonly members?: readonly string[];
  /** Makes the device, usually with `attachDevice`. */
  attach(place: DevicePlace, description: DeviceDescription): AttachedDevice | void;
}

export const numberOf = (value: unknown): number | undefined => (value === undefined ? undefined : Number(value));

const eeprom = (type: EepromType): DeviceType => ({
  address: 0xa0,
  name: "EEPROM",
  members: ["pageSize", "writeSeconds"],
  attach({ circuit, bus, address, name }, { pageSize, writeSeconds }) {
    const timing = { pageSize: numberOf(pageSize), writeSeconds: numberOf(writeSeconds) };
    const eeprom = new Eeprom(circuit, { bus, type, address, name, ...timing });
    return { addresses: eeprom.addresses, eeprom };
  },
});

export const DEVICE_TYPES: Readonly<Record<string, DeviceType>> = {
  ...Object.fromEntries(Object.keys(EEPROM_PARTS).map((type) => [type, eeprom(type as EepromType)])),
  tuner: {
    address: 0xc0,
    members: ["intermediateHz", "spacingHz", "also"],
    attach({ circuit, bus, address, name, tuner }, { also }) {
      const addresses = also === undefined ? [address] : [address, Number(also) >> 1];
      const { intermediateHz } = tuner;
      tuner.followFrequency(new TunerPll(circuit, { bus, addresses, name, intermediateHz }).frequency);
      return { addresses };
    },
  },
  registers: {
    members: ["reads"],
    attach({ circuit, bus, address, name }, description) {
      const reads = (description.reads as SetNumber[] | undefined)?.map(Number);
      return { control: new RegisterDevice(circuit, { bus, address, name, reads }).space };
    },
  },
};
