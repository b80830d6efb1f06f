/** The P8xCx70 as its block diagram has it (data sheet, 4 to 18). */
import { AftAdc, AnalogInput, Pwm } from "@tv/analog-io";
import type { BoardOption, Chassis, Chip } from "@tv/chassis";
import { Sio1 } from "@tv/i2c";
import {
  createController,
  OtpMemory,
  Port,
  PowerControl,
  readFirmware,
  type Controller,
  type Cpu,
  type InterruptSource,
} from "@tv/mcs51-core";
import { P8xCx70Display } from "@tv/osd-display";
import type { ReadonlySignal, Signal } from "@tv/sim";
import { CONNECTIONS } from "@tv/video";
import { CaptionCapture } from "@tv/wst-acquisition";
import { EPROM, epromOf, FONT } from "./font.js";
import type { P8xCx70Part } from "./part-table.js";

const P1SEL = { name: "P1SEL", address: 0xf4, about: "Port 1 selection" };
const INTERRUPT_REGISTERS = { IEN0: 0xa8, IP0: 0xb8, IEN1: 0xe8, IP1: 0xf8, IRQ1: 0x98 };

/** Crystal periods in an I2C bit, for CR2-0 = 0 to 7. */
const I2C_RATES = [60, 1600, 40, 30, 240, 3200, 160, 120];

/** Between the highest low level and the lowest high one (22). */
const THRESHOLD_VOLTS = 2.5;
/** The delay counter that lets the oscillator start (9.3). */
const START_UP_TICKS = 2048;

/** PWM0 is on P1.3, and PWM1 to PWM8 are on P0.7 down to P0.0. */
const PWM_ADDRESSES = [0x86, 0x96, 0xa6, 0xb6, 0xc6, 0xd6, 0xe6, 0xf6, 0xf5];

const ERRATA: BoardOption<boolean> = {
  name: "errata",
  about: "the faults of the data sheet's section 25 that always happen",
  default: false,
};

const BUSY_IN_VIDEO_MODE: BoardOption<boolean> = {
  name: "busy-in-video-mode",
  about: "BUSY and its interrupt go on while the display is in video mode",
  default: false,
};

const RBUSY: BoardOption<"start" | "end"> = {
  name: "rbusy",
  about: "whether RBUSY is set at the start of BUSY, or at the end of the text",
  default: "start",
  choices: ["start", "end"],
};

export const OPTIONS = [ERRATA, RBUSY, BUSY_IN_VIDEO_MODE];

/** The blocks of a P8xCx70 that a test or a tool may want to look at. */
export interface P8xCx70 extends Chip, Controller {
  readonly cpu: Cpu;
  readonly display: P8xCx70Display;
  readonly ports: readonly Port[];
  readonly pwms: readonly Pwm[];
  /** The volts at the AFT input that the set does not use. */
  readonly spareInputs: Readonly<Record<"AFT2", Signal<number>>>;
  /** What a programmer reads from a P87C770 with P1.4 low: the program. */
  readonly otp: OtpMemory | undefined;
  /** And with P1.4 high: the characters, from C000H. */
  readonly characterOtp: OtpMemory | undefined;
}

/** BUSY and CC: enabled by a reset (Table 34), always of high priority, with a flag in IRQ1 that software clears. */
const flagged = (name: string, vector: number, index: number, setBy: ReadonlySignal<boolean>): InterruptSource => ({
  name,
  vector,
  enable: ["IEN1", index, `E${name}`],
  priority: ["IP1", index, `P${name}`],
  enabledAtReset: true,
  forgottenAfterSeconds: 1 / 60, // one field
  alwaysHigh: true,
  request: { setBy, flag: ["IRQ1", index, `R${name}`] },
});

export function wireP8xCx70(chassis: Chassis, part: P8xCx70Part): P8xCx70 {
  const { circuit, raster, characterRom } = chassis;
  const ports = [
    new Port(circuit, { number: 0, takenOver: 0xff }),
    new Port(circuit, { number: 1, lines: 0b1_1111, takenOver: 0b1000 }),
    new Port(circuit, { number: 2 }),
    new Port(circuit, { number: 3 }),
  ];
  const [p0, p1, , p3] = ports;

  const power = new PowerControl(circuit, { wakeTicks: START_UP_TICKS, standby: "STBCON" });
  const { standby, running } = power;
  const awake = circuit.derive("analogue section running", [standby, running], () => running.value && !standby.value);

  const i2c = { scl: p3.pin(4), sda: p3.pin(5) };
  const sio1 = new Sio1(circuit, {
    ports: [{ ...i2c, enable: { register: P1SEL, field: "I2CE", bit: 4 } }],
    rates: [I2C_RATES],
    enableField: "ENS1",
    running,
  });
  const pwms = PWM_ADDRESSES.map((address, number) => {
    const name = `PWM${number}`;
    const output = number === 0 ? p1.alternative(3) : p0.alternative(8 - number);
    return new Pwm(circuit, { name, address, bits: 7, fields: { enable: `${name}E`, value: "DATA" }, output, running });
  });
  const [AFT0, AFT1, AFT2] = [0, 1, 2].map(
    (line) => new AnalogInput(circuit, { name: `AFT${line}`, pin: p1.pin(line), thresholdVolts: THRESHOLD_VOLTS }),
  );
  new AftAdc(circuit, { inputs: [AFT0, AFT1, AFT2], supplyVolts: 5, running: awake });

  circuit.xdata.ram("auxiliary RAM", 0, part.auxiliaryRamBytes);
  const rom = characterRom && FONT.read(characterRom);
  const display = new P8xCx70Display(circuit, {
    raster,
    rom,
    running: awake,
    pins: true,
    errata: chassis.option(ERRATA),
    requestAt: chassis.option(RBUSY),
    busyInVideoMode: chassis.option(BUSY_IN_VIDEO_MODE),
  });
  const slicer = new CaptionCapture(circuit, {
    raster,
    running: awake,
    switchBit: false,
    writableData: true,
    names: { CCLIN: "SL", CCDAT1: "CCData1", CCDAT2: "CCData2" },
    lines: { first: 17, last: 23 },
  });
  chassis.video.onDataLine((line) => slicer.receive(line));
  circuit.provide(CONNECTIONS.captions);

  const size = part.romKilobytes * 1024;
  const firmware = readFirmware(chassis.firmware, size);
  const [otp, characterOtp] = part.otp ? [size, EPROM.address + EPROM.size].map((size) => new OtpMemory({ size })) : [];
  otp?.program(0, firmware);
  characterOtp?.program(EPROM.address, epromOf(characterRom));
  const controller = createController(circuit, {
    ...chassis.core,
    rom: { firmware, size },
    strict: chassis.strict,
    power,
    int0: { pin: p3.pin(2) },
    int1: { pin: p3.pin(0) },
    t0: p3.pin(1),
    t1: p3.pin(3),
    gatedInputs: true,
    resetPin: { name: "RESET", startUpTicks: START_UP_TICKS },
    watchdog: { timer: 0xff, control: 0xeb, prescalerBits: 11 },
    interrupts: {
      registers: INTERRUPT_REGISTERS,
      sources: [
        "INT0",
        { name: "I2C", vector: 0x2b, enable: ["IEN0", 5, "ES1"], priority: ["IP0", 5, "PS1"], request: sio1.interrupt },
        "T0",
        "INT1",
        flagged("BUSY", 0x63, 5, display.busyInterrupt),
        "T1",
        flagged("CC", 0x6b, 6, slicer.interrupt),
      ],
    },
  });
  return {
    ...controller,
    display,
    ports,
    pwms,
    dacs: pwms,
    analogInputs: { "P1.0": AFT0, "P1.1": AFT1, "P1.2": AFT2 },
    spareInputs: { AFT2 },
    otp,
    characterOtp,
    i2c,
    remote: p3.pin(0),
    pictureControls: pwms.slice(1, 5),
  };
}
