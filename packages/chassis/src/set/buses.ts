/** A set's I2C buses: the devices of its description, and a probe on each. */
import { BusMonitor, OutsideMaster, type Eeprom, type I2cBus } from "@tv/i2c";
import { hex, WiringError, type Circuit } from "@tv/sim";
import type { Board, Chip, TracedDevice } from "../board.js";
import { unknownName } from "../nearest.js";
import type { Tuner } from "../tuner.js";
import type { BusDescription, DeviceDescription } from "./description.js";
import { DEVICE_TYPES, type DeviceType } from "./devices.js";
import type { SetPins } from "./pins.js";
import { at, lookUp, SetError, type SetPath } from "./set-error.js";

/** What a repairer clips to an I2C bus. It is always there, so that using it does not change the snapshots' shape. */
export interface BusProbe {
  readonly monitor: BusMonitor;
  readonly master: OutsideMaster;
  readonly devices: readonly TracedDevice[];
}

/** One of a set's buses. */
export interface SetBus extends BusProbe, I2cBus {
  /** The name of the device at each 7-bit address that has one. */
  readonly addresses: ReadonlyMap<number, string>;
  readonly eeproms: readonly Eeprom[];
}

interface Wiring {
  readonly circuit: Circuit;
  readonly board: Board;
  readonly chip: Chip;
  readonly tuner: Tuner;
  readonly pins: SetPins;
}

const addressText = (address: number): string => `0x${hex(2 * address)}`;

/** The 7-bit address of a device whose members are all known to its type. */
function checkDevice(device: DeviceDescription, { address: usual, members = [] }: DeviceType, path: SetPath): number {
  const known = ["type", "address", "name", ...members];
  const stray = Object.keys(device).find((member) => !known.includes(member));
  if (stray !== undefined) throw new SetError([...path, stray], unknownName("member", stray, known).message);
  const address = Number(device.address ?? usual);
  if (Number.isNaN(address)) throw new SetError(path, "it needs an address");
  if (address % 2 === 0) return address >> 1;
  const meant = `0x${hex(address - 1)} if ${hex(address)}H is its read address`;
  const doubled = address < 0x80 ? `, or ${addressText(address)} if that has 7 bits` : "";
  throw new SetError([...path, "address"], `an address has 8 bits and is even: write ${meant}${doubled}`);
}

/** @param names - Those that the devices of every bus have taken so far. */
function wireBus(wiring: Wiring, description: BusDescription, index: number, names: Set<string>): SetBus {
  const { circuit, board, chip, tuner, pins } = wiring;
  const [scl, sda] = (["scl", "sda"] as const).map((line) =>
    at(["i2c", index, line], () => pins.pin(description[line])),
  );
  if (scl === sda) throw new SetError(["i2c", index, "sda"], "SCL and SDA are the same pin");
  // The chip's own bus reaches these pins, so its devices are on them too, and the probe is clipped on inside.
  const { bus: inner, devices: inside = [] } = (scl === chip.i2c?.scl && sda === chip.i2c.sda && chip.i2cTrace) || {};
  const devices = [...inside];
  const addresses = new Map(inside.map(({ address, name = `the ${board.part}'s own device` }) => [address, name]));
  const eeproms: Eeprom[] = [];

  description.devices?.forEach((device, place) => {
    const path = ["i2c", index, "devices", place];
    const types = { ...DEVICE_TYPES, ...board.deviceTypes };
    const [typeName, type] = at([...path, "type"], () => lookUp("device type", device.type, types));
    const address = checkDevice(device, type, path);
    const wanted = device.name ?? type.name ?? typeName;
    const name = names.has(wanted) ? `${wanted} ${names.size + 1}` : wanted;
    names.add(name);
    const attach = (): ReturnType<DeviceType["attach"]> => {
      try {
        return type.attach({ circuit, bus: { scl, sda }, address, name, tuner, pins }, device);
      } catch (error) {
        throw error instanceof WiringError && device.name ? new SetError([...path, "name"], error.message) : error;
      }
    };
    const { addresses: answered = [address], control, status, eeprom } = at(path, attach) ?? {};
    for (const each of answered) {
      const other = addresses.get(each);
      if (other) throw new SetError([...path, "address"], `${other} and ${name} both answer ${addressText(each)}`);
      addresses.set(each, name);
    }
    if (control) devices.push({ address, name, control, status });
    if (eeprom) eeproms.push(eeprom);
  });
  return { ...probe(circuit, inner ?? { scl, sda }, index), scl, sda, devices, addresses, eeproms };
}

function probe(circuit: Circuit, bus: I2cBus, index: number): Pick<BusProbe, "monitor" | "master"> {
  const numbered = (name: string): string | undefined => (index > 0 ? `${name} ${index + 1}` : undefined);
  return {
    monitor: new BusMonitor(circuit, { bus, name: numbered("I2C monitor") }),
    master: new OutsideMaster(circuit, { bus, name: numbered("outside master") }),
  };
}

/** The buses of a description, and then any bus inside the chip that none of them reaches. */
export function wireBuses(wiring: Wiring, descriptions: readonly BusDescription[]): SetBus[] {
  const { circuit, chip } = wiring;
  const names = new Set<string>();
  const buses: SetBus[] = [];
  const has = (bus?: I2cBus): boolean => buses.some(({ scl, sda }) => scl === bus?.scl && sda === bus.sda);
  descriptions.forEach((description, index) => {
    const bus = wireBus(wiring, description, index, names);
    if (has(bus)) throw new SetError(["i2c", index], "an earlier bus has the same pins; list all the devices there");
    buses.push(bus);
  });
  const { bus: inner, devices = [] } = chip.i2cTrace ?? {};
  if (!inner || has(chip.i2c)) return buses;
  const addresses = new Map(devices.map(({ address, name = "" }) => [address, name]));
  return [
    ...buses,
    { ...probe(circuit, inner, buses.length), ...(chip.i2c ?? inner), devices, addresses, eeproms: [] },
  ];
}
