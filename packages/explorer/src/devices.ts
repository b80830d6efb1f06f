/** Which devices an I2C bus must have, from how the firmware addresses them. */
import type { BusDescription, DeviceDescription, Machine } from "@tv/chassis";
import { EEPROM_PARTS } from "@tv/i2c";
import { hex } from "@tv/sim";
import type { Transfer } from "./bench.js";

const isEeprom = (address: number): boolean => address >> 3 === 0b1010;
const isTuner = (address: number): boolean => address >> 2 === 0b11000;
const written = (address: number): string => `0x${hex(2 * address)}`;

/** The vision IFs of Europe, America, China, Britain, Japan and France, with the channel spacing that goes with each. */
const INTERMEDIATES = [
  [38.9e6, 8e6],
  [45.75e6, 6e6],
  [38e6, 8e6],
  [39.5e6, 8e6],
  [58.75e6, 6e6],
  [32.7e6, 8e6],
] as const;
const FIRST_CHANNEL_HZ = 471.25e6;
const ON_CHANNEL_HZ = 100e3;

/** A device, and why it is guessed. */
type Guess = readonly [device: DeviceDescription, comment: string];

/** What is known of one pair of pins. */
class Bus {
  readonly scl: string;
  readonly sda: string;
  /** 7 bits each. */
  readonly called = new Set<number>();
  /** The devices that are read from, and what each should answer. */
  readonly reads = new Map<number, number>();
  addressBytes = 1;
  highest = 0;
  tuner: { intermediateHz: number; spacingHz: number } | undefined;

  constructor(scl: string, sda: string) {
    this.scl = scl;
    this.sda = sda;
  }

  get devices(): Guess[] {
    const called = [...this.called].sort((a, b) => a - b);
    const [tuner, also] = called.filter(isTuner);
    const others = called.filter((address) => !isEeprom(address) && address !== tuner && address !== also);
    return [
      ...this.#eeproms(called.filter(isEeprom)),
      ...(tuner === undefined ? [] : [this.#tuner(tuner, also)]),
      ...others.map((address): Guess => {
        const answer = this.reads.get(address);
        const read = answer === undefined ? "" : ", and reads it; the answer is whichever takes it further";
        return [
          { type: "registers", address: written(address), ...(answer !== undefined && { reads: [answer] }) },
          `A stand-in: the firmware calls this address${read}.`,
        ];
      }),
    ];
  }

  #tuner(address: number, also: number | undefined): Guess {
    const basis = this.tuner
      ? "with this IF it tunes to a UHF channel"
      : "its IF is not known, and is left at the usual one";
    return [
      { type: "tuner", address: written(address), ...(also !== undefined && { also: written(also) }), ...this.tuner },
      `A tuner's PLL is usually at this address; ${basis}.`,
    ];
  }

  #eeproms(called: readonly number[]): Guess[] {
    const { addressBytes, highest } = this;
    const smallest = (size: number): string =>
      Object.entries(EEPROM_PARTS).find(([, part]) => part.addressBytes === addressBytes && part.size >= size)?.[0] ??
      "";
    if (addressBytes === 2) {
      const comment = `It sends two address bytes, up to ${hex(highest, 4)}H. The real part may be larger.`;
      return called.map((address) => [{ type: smallest(highest + 1), address: written(address) }, comment]);
    }
    if (called.length === 0) return [];
    const [first, last] = [called[0], called[called.length - 1]];
    const blocks = 2 ** (32 - Math.clz32(first ^ last));
    const range = first === last ? `${hex(2 * first)}H` : `${hex(2 * first)}H to ${hex(2 * last)}H`;
    const comment = `It calls ${range}, with one address byte. The real part may be larger.`;
    return [[{ type: smallest(256 * blocks), address: written(first & -blocks) }, comment]];
  }
}

/** The buses that the firmware has been seen to use. */
export class Buses {
  readonly #buses: Bus[] = [];

  get descriptions(): BusDescription[] {
    return this.#buses.map(({ scl, sda, devices }) => ({ scl, sda, devices: devices.map(([device]) => device) }));
  }

  get comments(): Record<string, string> {
    const comments = this.#buses.flatMap((bus, index) =>
      bus.devices.map(([, text], place) => [`i2c.${index}.devices.${place}`, text]),
    );
    return Object.fromEntries(comments) as Record<string, string>;
  }

  /** Each stand-in that is read from, with a way to change its answer. */
  get answers(): ((answer: number) => void)[] {
    return this.#buses.flatMap(({ reads }) =>
      [...reads.keys()].map((address) => (answer: number) => void reads.set(address, answer)),
    );
  }

  /** @param address - 7 bits. */
  noteCall(scl: string, sda: string, address: number): void {
    const known = this.#buses.find((bus) => bus.scl === scl && bus.sda === sda);
    const bus = known ?? new Bus(scl, sda);
    if (!known) this.#buses.push(bus);
    bus.called.add(address);
  }

  /** Learns from the transfers of a trial on a set that has these buses. */
  noteTransfers(tv: Machine, transfers: readonly Transfer[]): void {
    transfers.forEach(({ bus: index, address, reading, addressAcknowledged, bytes }, place) => {
      const { scl, sda, addresses } = tv.buses[index];
      if (!addressAcknowledged && !addresses.has(address)) this.noteCall(scl.name, sda.name, address);
      const bus = this.#buses.find((it) => it.scl === scl.name && it.sda === sda.name);
      if (!bus || !addressAcknowledged) return;
      if (isEeprom(address)) {
        bus.called.add(address);
        // What is written just before a read is nothing but an address.
        const next = transfers.at(place + 1);
        if (!reading && bytes.length === 2 && next?.reading && next.address === address) bus.addressBytes = 2;
        if (!reading && bytes.length >= 2 && bus.addressBytes === 2)
          bus.highest = Math.max(bus.highest, bytes[0] * 256 + bytes[1]);
      } else if (reading && bus.called.has(address) && !isTuner(address) && !bus.reads.has(address))
        bus.reads.set(address, 0);
    });
    this.#noteTuning(tv, transfers);
  }

  #noteTuning({ tuner, buses }: Machine, transfers: readonly Transfer[]): void {
    const tuned = transfers.find(({ address, bytes, reading }) => isTuner(address) && !reading && bytes.length >= 2);
    const bus = tuned && this.#buses.find(({ sda }) => sda === buses[tuned.bus].sda.name);
    if (!bus || bus.tuner) return;
    const oscillatorHz = tuner.hz + tuner.intermediateHz;
    const isOnChannel = ([intermediateHz, spacingHz]: readonly [number, number]): boolean => {
      const channels = (oscillatorHz - intermediateHz - FIRST_CHANNEL_HZ) / spacingHz;
      return channels > -0.5 && Math.abs(channels - Math.round(channels)) * spacingHz < ON_CHANNEL_HZ;
    };
    const fitting = INTERMEDIATES.filter(isOnChannel);
    const [intermediateHz, spacingHz] = fitting.find(([hz]) => hz === tuner.intermediateHz) ?? fitting.at(0) ?? [];
    if (intermediateHz && spacingHz) bus.tuner = { intermediateHz, spacingHz };
  }
}
