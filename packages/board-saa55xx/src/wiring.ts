/** The controller die as the SAA55xx's block diagram has it (data sheet, 5 to 16). The TDA955x has it too. */
import { AnalogInput, Pwm, SoftwareAdc, TuningDac } from "@tv/analog-io";
import type { Chassis, Chip, VideoInput } from "@tv/chassis";
import { Sio1, type I2cBus } from "@tv/i2c";
import {
  createController,
  OtpMemory,
  Port,
  PowerControl,
  PrescaledTimer,
  readFirmware,
  type Controller,
  type Cpu,
  type InterruptSource,
} from "@tv/mcs51-core";
import type { Saa55xxDisplay } from "@tv/osd-display";
import type { Signal } from "@tv/sim";
import { checkSizes, type ControllerDie } from "./die.js";
import { DC_COMPARE_VHI, optionReader, PWM_ON_PORT_3, WATCHDOG_RESTART } from "./options.js";
import { wireTextSection, type TextSection } from "./text-section.js";

const TXT21 = { name: "TXT21", address: 0xb5, about: "Text register 21" };
const ROMBK = { name: "ROMBK", address: 0xfb, about: "ROM bank" };

/** PnCFGA. */
const PORT_CONFIGURATIONS = [0x96, 0x9e, 0xa6, 0xbe];

const I2C_PORTS = [
  { scl: 6, sda: 7, enable: { register: TXT21, field: "I2C_PORT_0", bit: 1, setAtReset: true } },
  { scl: 4, sda: 5, enable: { register: TXT21, field: "I2C_PORT_1", bit: 3 } },
];

/** Between the highest low level of port 3 and its lowest high one (22). */
const THRESHOLD_VOLTS = 1.35;

/** PWM0 to PWM7. A mask bit can move the first four to P3.0 to P3.3 (Table 7). */
const PWMS = [
  { address: 0xd5, port: 2, line: 1 },
  { address: 0xd6, port: 2, line: 2 },
  { address: 0xe4, port: 2, line: 3 },
  { address: 0xdc, port: 2, line: 4 },
  { address: 0xdd, port: 2, line: 5 },
  { address: 0xde, port: 2, line: 6 },
  { address: 0xdf, port: 2, line: 7 },
  { address: 0xd4, port: 3, line: 4 },
];

/** After the 80C51's own four, in polling order. */
const INTERRUPTS = {
  CC: { name: "CC", vector: 0x23, enable: ["IE", 4, "ECC"], priority: ["IP", 4, "PCC"] },
  I2C: { name: "I2C", vector: 0x2b, enable: ["IE", 5, "ES2"], priority: ["IP", 5, "PES2"] },
  BUSY: { name: "BUSY", vector: 0x33, enable: ["IE", 6, "EBUSY"], priority: ["IP", 6, "PBUSY"] },
  T2: { name: "T2", vector: 0x3b, enable: ["IEN1", 0, "ET2"], priority: ["IP1", 0, "PT2"] },
} satisfies Record<string, Omit<InterruptSource, "request">>;

/** The blocks of an SAA55xx, for a derived chip, a test or a tool. */
export interface Saa55xx extends Chip, Controller, TextSection {
  readonly cpu: Cpu;
  readonly display: Saa55xxDisplay;
  readonly ports: readonly Port[];
  readonly pwms: readonly Pwm[];
  readonly tuningDac: TuningDac;
  readonly adc: SoftwareAdc;
  readonly sio1: Sio1;
  /** The volts at the ADC inputs that the set does not use. */
  readonly spareInputs: Readonly<Record<"ADC1" | "ADC2" | "ADC3", Signal<number>>>;
  /** What a programmer reads of the program ROM, which is secured against programming but not against verifying. */
  readonly otp: OtpMemory;
  /** The I2C bus inside the chip, which reaches the pins of whichever ports are enabled. */
  readonly innerBus: I2cBus;
}

/**
 * Wires the controller die, with its data capture and display.
 * @param video - What reaches CVBS0: by default the tuner's video. CVBS1 is the AV socket.
 */
export function wireControllerDie(chassis: Chassis, die: ControllerDie, video: VideoInput = chassis.video): Saa55xx {
  const { circuit, strict, core } = chassis;
  checkSizes(die);
  const option = optionReader(chassis, die);
  const { romKilobytes, i2cRates, wakeTicks = 2048 } = die;
  const ports = PORT_CONFIGURATIONS.map((configuration, number) => {
    const openDrainOnly = number === 1 ? 0b1111_0000 : 0;
    return new Port(circuit, { number, configuration, lines: die.portLines[number], openDrainOnly });
  });
  const [, p1, p2, p3] = ports;

  const power = new PowerControl(circuit, { wakeTicks, standby: die.standby ? "ROMBK" : undefined });
  const modes = [power.idle, power.standby, power.powerDown];
  const { running } = power;
  const awake = circuit.derive("text section running", modes, () => !modes.some((mode) => mode.value));

  const i2cPorts = I2C_PORTS.slice(0, die.i2cPorts).map(({ scl, sda, enable }) => ({
    scl: p1.pin(scl),
    sda: p1.pin(sda),
    enable,
  }));
  const rateRegister = i2cRates.length > 1 ? ROMBK : undefined;
  const sio1 = new Sio1(circuit, { ports: i2cPorts, rates: i2cRates, rateRegister, running });

  const pwms = PWMS.slice(0, die.pwms).map(({ address, port, line }, number) => {
    const fields = { enable: `PW${number}E`, value: `PW${number}V` };
    const output = number < 4 && option(PWM_ON_PORT_3) ? p3.alternative(number) : ports[port].alternative(line);
    return new Pwm(circuit, { name: `PWM${number}`, address, bits: 6, fields, fixedBits: 0x40, output, running });
  });
  const tuningDac = new TuningDac(circuit, {
    enableField: "TPWE",
    fixedBits: 0x40,
    output: p2.alternative(0),
    running,
  });
  const [ADC0, ADC1, ADC2, ADC3] = [0, 1, 2, 3].map(
    (line) => new AnalogInput(circuit, { name: `ADC${line}`, pin: p3.pin(line), thresholdVolts: THRESHOLD_VOLTS }),
  );
  const adc = new SoftwareAdc(circuit, {
    addresses: { SAD: 0xe8, SADB: 0x98 },
    inputs: [ADC3, ADC0, ADC1, ADC2].map(({ measured }) => measured), // channel 1 is ADC0
    referenceVolts: 3.3,
    highestInputVolts: 2.7,
    compareCycles: 1,
    settleCycles: 1,
    dcCompareSetsVhi: option(DC_COMPARE_VHI),
  });

  const cvbs = [video, chassis.input("AV video", () => chassis.av)] as const;
  const text = wireTextSection(chassis, die, { cvbs, running: awake, refreshed: running });
  const timer2 = die.timer2 ? new PrescaledTimer(circuit, { running, ticksPerCycle: core?.ticksPerCycle }) : undefined;

  const size = romKilobytes * 1024;
  const firmware = readFirmware(chassis.firmware, size);
  const otp = new OtpMemory({ size });
  otp.program(0, firmware);
  otp.secure("program");
  const controller = createController(circuit, {
    ...core,
    rom: { firmware, size, bankRegister: true },
    xramp: 0xfa,
    resetPin: { name: "RESET" },
    resetTicks: 2048,
    strict,
    power,
    int0: { pin: p1.pin(2) },
    int1: { pin: p1.pin(0), edges: "both", alsoRequestedBy: adc.dcCompare },
    t0: p1.pin(1),
    t1: p1.pin(3),
    watchdog: { keyLatches: !option(WATCHDOG_RESTART), ...die.watchdog },
    interrupts: {
      registers: { IE: 0xa8, IP: 0xb8, IEN1: 0x84, IP1: 0x85 },
      sources: [
        ...(["INT0", "T0", "INT1", "T1"] as const),
        { ...INTERRUPTS.CC, request: { setBy: text.captions.interrupt } },
        { ...INTERRUPTS.I2C, request: sio1.interrupt },
        { ...INTERRUPTS.BUSY, request: { setBy: text.display.busyInterrupt } },
        ...(timer2 ? [{ ...INTERRUPTS.T2, request: timer2.interrupt }] : []),
      ],
    },
  });
  return {
    ...controller,
    ...text,
    ports,
    pwms,
    dacs: [tuningDac, ...pwms],
    tuningDac,
    adc,
    sio1,
    analogInputs: { "P3.0": ADC0, "P3.1": ADC1, "P3.2": ADC2, "P3.3": ADC3 },
    spareInputs: { ADC1, ADC2, ADC3 },
    otp,
    innerBus: sio1.bus,
    i2c: i2cPorts[0],
    remote: p1.pin(0),
  };
}
