/** Every memory of a set by its name, behind one interface. No `peek` has a side effect. */
import type { Machine } from "@tv/chassis";
import type { Eeprom } from "@tv/i2c";
import type { Cpu } from "@tv/mcs51-core";
import type { AddressSpace, BusAccess, Unsubscribe } from "@tv/sim";
import { BANK_STEP } from "./banks.js";

/** The addresses that `code` has in any part. */
const LEAST_BANKS = 4;

export interface Memory {
  readonly size: number;
  peek(address: number, fromLatch?: boolean): number;
  /** As the firmware would. Program memory has none. */
  write?(address: number, value: number): void;
  watch?(listener: (access: BusAccess) => void): Unsubscribe;
  /** A byte that is written shows only some time after the write. */
  readonly delayed?: boolean;
}

function internalRam(cpu: Cpu): Memory {
  return {
    size: cpu.iram.length,
    peek: (address) => cpu.iram[address],
    write: (address, value) => void (cpu.iram[address] = value),
    watch: (listener) =>
      cpu.observe({
        ramRead: (address, value) => listener({ kind: "read", address, value }),
        ramWritten: (address, value) => listener({ kind: "write", address, value }),
      }),
  };
}

/** Up to FFFFH it is what the CPU sees now, and above that each bank where SDCC links it. */
function program(cpu: Cpu): Memory {
  return {
    size: Math.max(LEAST_BANKS, cpu.banks) * BANK_STEP,
    peek: (address) => cpu.code(address < BANK_STEP ? undefined : Math.floor(address / BANK_STEP))[address % BANK_STEP],
  };
}

function addressSpace(space: AddressSpace, observed?: Cpu): Memory {
  return {
    size: space.bytes.length,
    peek: (address, fromLatch) => space.peek(address, fromLatch),
    write: (address, value) => space.write(address, value),
    watch(listener) {
      const leaves = [space.watch(listener), observed?.observe({})];
      return () => leaves.forEach((leave) => leave?.());
    },
  };
}

/** The MOVX space as it is while one bank of its RAM is selected. */
function dataBank(xdata: AddressSpace, { bankedRam }: Cpu, bank: number): Memory {
  const ramAt = (address: number): Cpu["bankedRam"][number] | undefined =>
    bankedRam.find(({ from, to, banks }) => address >= from && address <= to && bank < banks.length);
  return {
    size: xdata.bytes.length,
    peek(address, fromLatch) {
      const ram = ramAt(address);
      return ram ? ram.banks[bank][address - ram.from] : xdata.peek(address, fromLatch);
    },
    write(address, value) {
      const ram = ramAt(address);
      if (ram) ram.banks[bank][address - ram.from] = value;
      else xdata.write(address, value);
    },
    watch: (listener) => xdata.watch((access) => (ramAt(access.address)?.bank ?? bank) === bank && listener(access)),
  };
}

function settingsMemory(eeprom: Eeprom): Memory {
  const { bytes } = eeprom;
  return {
    size: bytes.length,
    peek: (address) => bytes[address],
    write: (address, value) => void (bytes[address] = value),
    watch: (listener) => eeprom.watch(listener),
    delayed: true,
  };
}

/** `code0` and `xdata0` are the first of several banks, and `eeprom2` is a second EEPROM. */
export function memoriesOf({ circuit, buses }: Machine, cpu: Cpu): Map<string, Memory> {
  const memories = new Map([
    ["iram", internalRam(cpu)],
    ["code", program(cpu)],
  ]);
  // The CPU's own registers show in the SFR space only while it is observed.
  for (const space of circuit.spaces)
    memories.set(space.name, addressSpace(space, space === circuit.sfr ? cpu : undefined));
  for (const [index, eeprom] of buses.flatMap(({ eeproms }) => eeproms).entries()) {
    memories.set(`eeprom${index > 0 ? index + 1 : ""}`, settingsMemory(eeprom));
  }
  for (let bank = 0; cpu.banks > 1 && bank < cpu.banks; bank++) {
    memories.set(`code${bank}`, { size: BANK_STEP, peek: (address) => cpu.code(bank)[address] });
  }
  const dataBanks = Math.max(0, ...cpu.bankedRam.map(({ banks }) => banks.length));
  for (let bank = 0; bank < dataBanks; bank++) memories.set(`xdata${bank}`, dataBank(circuit.xdata, cpu, bank));
  return memories;
}
