/** The 83C055 as its data sheet has it (6 to 13), in a set that tunes by voltage synthesis. */
import { AnalogInput, Pwm, SoftwareAdc, TuningDac } from "@tv/analog-io";
import type { BoardOption, Chassis, Chip } from "@tv/chassis";
import {
  createController,
  OtpMemory,
  Port,
  PowerControl,
  readEprom,
  readFirmwareAndEprom,
  type Controller,
  type Cpu,
} from "@tv/mcs51-core";
import { Mtv83c055Display, readMtv83c055Rom, writeMtv83c055Rom } from "@tv/osd-display";
import type { Signal } from "@tv/sim";
import { EPROM } from "./font.js";
import type { Mtv83c055Part } from "./part-table.js";

/** PWM0 to PWM7. With the tuning DAC, three outputs have each delay (10.1). */
const PWMS = [
  { address: 0xd4, port: 1, line: 3, delay: 0 },
  { address: 0xd5, port: 0, line: 1, delay: 1 },
  { address: 0xd6, port: 0, line: 2, delay: 2 },
  { address: 0xd7, port: 0, line: 3, delay: 0 },
  { address: 0xdc, port: 0, line: 4, delay: 1 },
  { address: 0xdd, port: 0, line: 5, delay: 2 },
  { address: 0xde, port: 0, line: 6, delay: 0 },
  { address: 0xdf, port: 0, line: 7, delay: 1 },
];

/** Between the highest low level of port 1 and its lowest high one (19). */
const THRESHOLD_VOLTS = 1.4;

const DOT_CLOCK: BoardOption<number> = {
  name: "dot-clock",
  about: "the display's dot clock, in hertz",
  default: 8e6,
  range: [5e6, 8e6],
};

const SIGNALS = ["HSYNC", "VSYNC", "VCTRL", "VID"] as const;

const polarity = (signal: string): BoardOption<string> => ({
  name: signal.toLowerCase(),
  about: `the active level of ${signal} in the set, which OSCON must match`,
  default: "high",
  choices: ["high", "low"],
});

export const OPTIONS = [DOT_CLOCK, ...SIGNALS.map(polarity)];

/** The blocks of an 83C055 that a test or a tool may want to look at. */
export interface Mtv83c055 extends Chip, Controller {
  readonly cpu: Cpu;
  readonly display: Mtv83c055Display;
  readonly ports: readonly Port[];
  readonly pwms: readonly Pwm[];
  /** The volts at the ADC input that the set does not use. */
  readonly spareInputs: Readonly<Record<"ADI2", Signal<number>>>;
  /** What a programmer reads from an 87C055: the program, the characters from C000H, and the signature bytes. */
  readonly otp: OtpMemory | undefined;
}

export function wireMtv83c055(chassis: Chassis, { romKilobytes, signature }: Mtv83c055Part): Mtv83c055 {
  const { circuit, raster, firmware, characterRom, strict } = chassis;
  const size = romKilobytes * 1024;
  const { program, eprom: withFirmware } = readFirmwareAndEprom(firmware, size, EPROM, writeMtv83c055Rom());
  const eprom = characterRom ? readEprom(characterRom, EPROM, withFirmware) : withFirmware;
  const otp = signature && new OtpMemory({ size: EPROM.address + EPROM.size, signature });
  otp?.program(0, program);
  otp?.program(EPROM.address, eprom);

  const ports = [
    new Port(circuit, { number: 0, openDrainOnly: 0xff, takenOver: 0xff }),
    new Port(circuit, { number: 1, openDrainOnly: 0xff, lines: 0b1111 }),
    new Port(circuit, { number: 2, openDrainOnly: 0xff }),
    new Port(circuit, { number: 3, openDrainOnly: 0xff }),
  ];
  const [p0, p1, , p3] = ports;

  const pwms = PWMS.map(({ address, port, line, delay }, number) => {
    const fields = { enable: `PW${number}E`, value: `PV${number}` };
    const output = ports[port].alternative(line);
    return new Pwm(circuit, { name: `PWM${number}`, address, bits: 6, fields, delay, output });
  });
  const dac = new TuningDac(circuit, {
    enableField: "TDE",
    reversedLowBits: true,
    latchAtRollOver: true,
    delay: 2,
    output: p0.alternative(0),
  });
  const [ADI0, ADI1, ADI2] = [0, 1, 2].map(
    (line) => new AnalogInput(circuit, { name: `ADI${line}`, pin: p1.pin(line), thresholdVolts: THRESHOLD_VOLTS }),
  );
  new SoftwareAdc(circuit, {
    addresses: { SAD: 0xd8 },
    inputs: [undefined, ADI0.measured, ADI1.measured, ADI2.measured], // channel 1 is ADI0
    referenceVolts: 5,
    offsetSteps: 0.5,
    compareCycles: 6,
  });
  const display = new Mtv83c055Display(circuit, {
    raster,
    rom: readMtv83c055Rom(eprom),
    dotHz: chassis.option(DOT_CLOCK),
    activeLow: SIGNALS.filter((signal) => chassis.option(polarity(signal)) === "low"),
  });

  const controller = createController(circuit, {
    ...chassis.core,
    rom: { firmware: program, size },
    strict,
    power: new PowerControl(circuit, { sleeps: false }),
    int0: { pin: p3.pin(3) },
    int1: { pin: p3.pin(1), edges: "always-both" },
    t0: p3.pin(2),
    resetPin: { name: "RST" },
    interrupts: {
      registers: { IE: 0xa8 },
      sources: [
        "INT0",
        "T0",
        "INT1",
        "T1",
        { name: "VSYNC", vector: 0x23, enable: ["IE", 4, "EVS"], request: display.interrupt },
      ],
    },
  });
  const i2c = { scl: p3.pin(5), sda: p3.pin(6) };
  return {
    ...controller,
    display,
    ports,
    pwms,
    dacs: [dac, ...pwms],
    analogInputs: { "P1.0": ADI0, "P1.1": ADI1, "P1.2": ADI2 },
    spareInputs: { ADI2 },
    otp,
    i2c,
    remote: p3.pin(1),
    tuning: dac.mean,
    pictureControls: pwms.slice(1, 5),
  };
}
