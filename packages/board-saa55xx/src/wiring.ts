/** The SAA55xx as its block diagram has it (data sheet, 5 to 16). */
import { Pwm, SoftwareAdc, TuningDac } from "@tv/analog-io";
import type { Chassis, Chip } from "@tv/chassis";
import { Sio1 } from "@tv/i2c";
import { createController, Port, PowerControl, readFirmware, type Cpu } from "@tv/mcs51-core";
import type { Saa55xxDisplay } from "@tv/osd-display";
import type { PageMemory } from "@tv/wst-acquisition";
import type { Saa55xxPart } from "./parts.js";
import { wireTextSection } from "./text-section.js";

const TXT21 = { name: "TXT21", address: 0xb5, about: "Text register 21" };

/** Crystal periods in an I2C bit, for CR2-0 = 0 to 7. */
const I2C_RATES = [120, 3200, 80, 60, 480, 6400, 320, 240];

/** PWM0 to PWM7. */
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

/** The blocks of an SAA55xx that a test or a tool may want to look at. */
export interface Saa55xx extends Chip {
  readonly cpu: Cpu;
  readonly display: Saa55xxDisplay;
  readonly memory: PageMemory;
  readonly ports: readonly Port[];
  readonly pwms: readonly Pwm[];
}

export function wireSaa55xx(chassis: Chassis, { romKilobytes, auxiliaryRamBytes, pages }: Saa55xxPart): Saa55xx {
  const { circuit, strict } = chassis;
  const ports = [
    new Port(circuit, { number: 0, configuration: 0x96 }),
    new Port(circuit, { number: 1, configuration: 0x9e, openDrainOnly: 0b1111_0000 }),
    new Port(circuit, { number: 2, configuration: 0xa6 }),
    new Port(circuit, { number: 3, configuration: 0xbe }),
  ];
  const [, p1, p2] = ports;

  const power = new PowerControl(circuit, { wakeTicks: 2048, standby: pages === 1 ? "ROMBK" : undefined });
  const modes = [power.idle, power.standby, power.powerDown];
  const { running } = power;
  const awake = circuit.derive("text section running", modes, () => !modes.some((mode) => mode.value));

  const i2c = { scl: p1.pin(6), sda: p1.pin(7) };
  const sio1 = new Sio1(circuit, {
    ports: [
      { ...i2c, enable: { register: TXT21, field: "I2C_PORT_0", bit: 1, setAtReset: true } },
      { scl: p1.pin(4), sda: p1.pin(5), enable: { register: TXT21, field: "I2C_PORT_1", bit: 3 } },
    ],
    rates: [I2C_RATES],
    running,
  });

  const pwms = PWMS.map(({ address, port, line }, number) => {
    const fields = { enable: `PW${number}E`, value: `PW${number}V` };
    const output = ports[port].alternative(line);
    return new Pwm(circuit, { name: `PWM${number}`, address, bits: 6, fields, fixedBits: 0x40, output, running });
  });
  new TuningDac(circuit, { enableField: "TPWE", fixedBits: 0x40, output: p2.alternative(0), running });
  const adc = new SoftwareAdc(circuit, {
    addresses: { SAD: 0xe8, SADB: 0x98 },
    inputs: [undefined, chassis.keypad], // channel 1 is ADC0
    referenceVolts: 3.3,
    highestInputVolts: 2.7,
    compareCycles: 1,
    settleCycles: 1,
  });

  if (auxiliaryRamBytes > 0) circuit.xdata.ram("auxiliary RAM", 0, auxiliaryRamBytes);
  power.powerDown.watch((stopped) => stopped && circuit.xdata.forget(0, auxiliaryRamBytes));
  const cvbs = [chassis.video, chassis.input("AV video", () => chassis.av)] as const;
  const { memory, display, captions } = wireTextSection(chassis, { pages, cvbs, running: awake });

  const size = romKilobytes * 1024;
  const { cpu } = createController(circuit, {
    rom: { firmware: readFirmware(chassis.firmware, size), size, bankRegister: true },
    xramp: 0xfa,
    resetTicks: 2048,
    strict,
    power,
    int0: { pin: p1.pin(2) },
    int1: { pin: p1.pin(0), edges: "both", alsoRequestedBy: adc.dcCompare },
    t0: p1.pin(1),
    t1: p1.pin(3),
    watchdog: { timer: 0xff, key: 0xf7, wrongKey: 0xfe, prescalerBits: 11 },
    interrupts: {
      sources: [
        "INT0",
        "T0",
        "INT1",
        "T1",
        {
          name: "CC",
          vector: 0x23,
          enable: ["IE", 4, "ECC"],
          priority: ["IP", 4, "PCC"],
          request: { setBy: captions.interrupt },
        },
        { name: "I2C", vector: 0x2b, enable: ["IE", 5, "ES2"], priority: ["IP", 5, "PES2"], request: sio1.interrupt },
        {
          name: "BUSY",
          vector: 0x33,
          enable: ["IE", 6, "EBUSY"],
          priority: ["IP", 6, "PBUSY"],
          request: { setBy: display.busyInterrupt },
        },
      ],
    },
  });
  return { cpu, display, memory, ports, pwms, i2c, remote: p1.pin(0) };
}
