/** Chips for tests: an 80C52, and the controllers of the television parts as their data sheets have them. */
import { Circuit, type Pin } from "@tv/sim";
import {
  create80c52,
  createController,
  Port,
  PowerControl,
  PrescaledTimer,
  TICKS_PER_CYCLE,
  type Controller,
  type InterruptSource,
} from "../index.js";
import { assemble } from "./assemble.js";

export type Chip<Parts> = (circuit: Circuit, firmware: Uint8Array) => Parts & Controller;

export const plain = (circuit: Circuit, firmware: Uint8Array) => create80c52(circuit, { firmware });

const source = (name: string, index: number, request: InterruptSource["request"]): InterruptSource => ({
  name,
  vector: 3 + 8 * index,
  enable: ["IE", index, `E${name}`],
  priority: ["IP", index, `P${name}`],
  request,
});

function textController(circuit: Circuit, firmware: Uint8Array, isTda: boolean, size: number) {
  const ports = [0x96, 0x9e, 0xa6, 0xbe].map(
    (configuration, number) =>
      new Port(circuit, {
        number,
        configuration,
        openDrainOnly: number === 1 ? 0xf0 : 0,
        lines: number === 3 ? 0x1f : 0xff,
      }),
  );
  const power = new PowerControl(circuit, { wakeTicks: 2048, standby: "ROMBK" });
  const [comparator, caption, i2c] = ["comparator", "caption", "I2C"].map((name) => circuit.signal(name, false));
  const sources = [source("CC", 4, { setBy: caption }), source("S2", 5, i2c)];
  if (isTda) {
    const { interrupt: request } = new PrescaledTimer(circuit, { running: power.running });
    sources.push({ name: "T2", vector: 0x3b, enable: ["IEN1", 0, "ET2"], priority: ["IP1", 0, "PT2"], request });
  }
  circuit.xdata.ram("auxiliary RAM", 0, 0x800);
  const controller = createController(circuit, {
    rom: { firmware, size, bankRegister: true },
    xramp: 0xfa,
    resetTicks: 2048,
    power,
    int0: { pin: ports[1].pin(2) },
    int1: { pin: ports[1].pin(0), edges: "both", alsoRequestedBy: comparator },
    watchdog: isTda
      ? { prescalerBits: 16, key: 0xfe, wrongKey: 0xf7 }
      : { prescalerBits: 11, key: 0xf7, wrongKey: 0xfe },
    interrupts: {
      registers: { IE: 0xa8, IP: 0xb8, IEN1: 0x84, IP1: 0x85 },
      sources: ["INT0", "T0", "INT1", "T1", ...sources],
    },
  });
  return { ...controller, ports, comparator, caption, i2c };
}

export const saa55xx = (circuit: Circuit, firmware: Uint8Array) => textController(circuit, firmware, false, 0x20000);
export const tda955x = (circuit: Circuit, firmware: Uint8Array) => textController(circuit, firmware, true, 0x10000);

export function p8xcx70(circuit: Circuit, firmware: Uint8Array) {
  const port = new Port(circuit, { number: 0, takenOver: 0xff });
  const [busy, i2c] = ["busy", "I2C"].map((name) => circuit.signal(name, false));
  const controller = createController(circuit, {
    rom: { firmware, size: 0x4000 },
    power: new PowerControl(circuit, { wakeTicks: 2048, standby: "STBCON" }),
    watchdog: { prescalerBits: 11, control: 0xeb },
    interrupts: {
      registers: { IEN0: 0xa8, IP0: 0xb8, IEN1: 0xe8, IP1: 0xf8, IRQ1: 0x98 },
      sources: [
        "INT0",
        { name: "I2C", vector: 0x2b, enable: ["IEN0", 5, "ES1"], priority: ["IP0", 5, "PS1"], request: i2c },
        "T0",
        "INT1",
        {
          name: "BUSY",
          vector: 0x63,
          enable: ["IEN1", 5, "EBUSY"],
          priority: ["IP1", 5, "PBUSY"],
          alwaysHigh: true,
          request: { setBy: busy, flag: ["IRQ1", 5, "RBUSY"] },
        },
        "T1",
      ],
    },
  });
  return { ...controller, port, busy, i2c };
}

export function c055(circuit: Circuit, firmware: Uint8Array) {
  const port = new Port(circuit, { number: 3 });
  const { OSCON } = circuit.sfr.claim("display", { OSCON: { address: 0xc0, about: "Display control" } });
  const request = { address: 0xc0, mask: 0x80, clearedBy: "hardware" } as const;
  const controller = createController(circuit, {
    rom: { firmware, size: 0x4000 },
    power: new PowerControl(circuit, { sleeps: false }),
    int1: { pin: port.pin(1), edges: "always-both" },
    interrupts: {
      registers: { IE: 0xa8 },
      sources: ["INT0", "T0", "INT1", "T1", { name: "VSYNC", vector: 0x23, enable: ["IE", 4, "EVS"], request }],
    },
  });
  return { ...controller, port, OSCON };
}

/** The addresses of a chip's SFRs, and of their bits, by name. */
const namesByChip = new Map<unknown, Record<string, number>>();

function namesOf(chip: Chip<unknown>) {
  const circuit = new Circuit();
  chip(circuit, new Uint8Array());
  const names: Record<string, number> = {};
  for (const { name, address, fields } of circuit.sfr.registers) {
    if (address % 8 === 0) for (const field of fields) names[field.name] = address + field.shift;
    names[name] = address;
  }
  namesByChip.set(chip, names);
  return names;
}

/** Assembles a program for a chip. Its end has the label `end`, where it waits. */
function build(chip: Chip<unknown>, program: string) {
  return assemble(`${program}\n end: SJMP $`, namesByChip.get(chip) ?? namesOf(chip));
}

/** Powers a chip on with a program. */
export function start<Parts>(chip: Chip<Parts>, program: string, patch = (code: Uint8Array) => code) {
  const { code, labels } = build(chip, program);
  const circuit = new Circuit();
  const parts = chip(circuit, patch(code));
  const { cpu } = parts;
  const machine = {
    ...parts,
    circuit,
    labels,
    /** Runs to a machine cycle. */
    runTo: (cycle: number) => cpu.run(cycle * TICKS_PER_CYCLE),
    /** Runs to a label or an address, which must come within `limit` cycles, and returns the cycle. */
    reach(place: string | number = "end", limit = 1_000_000) {
      cpu.stopAt([typeof place === "string" ? labels[place] : place]);
      if (machine.runTo(cpu.cycles + limit) !== "address") throw new Error(`${place} was not reached`);
      cpu.stopAt([]);
      return cpu.cycles;
    },
    /** The latch of an SFR. */
    sfr: (name: string) => circuit.sfr.peek(namesByChip.get(chip)![name], true),
    rules: () => circuit.findings.all.map(({ rule }) => rule),
    /** Does something in the middle of a machine cycle, counted from 1. */
    during(cycle: number, action: () => void) {
      circuit.alarm(`event ${events++}`, action).at((cycle - 0.5) * TICKS_PER_CYCLE);
    },
    /** Pulls a pin low in the first of these cycles, lets it go in the next, and so on. */
    toggle(pin: Pin, ...cycles: number[]) {
      const driver = pin.driver();
      cycles.forEach((cycle, index) => machine.during(cycle, () => driver.drive(index % 2 ? "released" : "low")));
    },
  };
  let events = 0;
  return machine;
}

/** Runs a program to its end. */
export function finish<Parts>(chip: Chip<Parts>, program: string) {
  const machine = start(chip, program);
  machine.reach();
  return machine;
}

/** Writes every byte of internal RAM, after which the CPU runs in batches. It takes 766 cycles. */
export const CLEAR_RAM = "MOV R0,#255; clear: MOV @R0,A; DJNZ R0,clear";

/** A snapshot with its arrays as text, which compares far faster. */
export const stateOf = (circuit: Circuit): unknown =>
  JSON.parse(
    JSON.stringify(circuit.save(), (_, value) =>
      ArrayBuffer.isView(value) ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex") : value,
    ),
  );
