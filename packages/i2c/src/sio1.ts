/**
 * The byte-level I2C controller of the P8xC558 family (P8xCx70 data sheet, 10; SAA55xx data sheet, 16), with its rate
 * tables and its ports. Not modelled: the input filters.
 */
import { bit, relocate, WiringError, type Circuit, type ReadonlySignal } from "@tv/sim";
import type { I2cBus } from "./bus.js";
import { PortSwitch } from "./port-switch.js";
import { Sio1Protocol } from "./sio1-protocol.js";
import { RATE_TABLE_FIELDS, SIO1_REGISTERS, STATUS } from "./sio1-registers.js";

const RATES_IN_A_TABLE = 8;

/** A register in which the controller owns some bits, and other blocks the rest. */
export interface SharedRegister {
  readonly name: string;
  readonly address: number;
  readonly about: string;
}

/** A pair of pins that the controller can use. */
export interface Sio1Port extends I2cBus {
  /** The bit that connects them, such as `I2C_PORT_0` of TXT21. Without one they are always connected. */
  readonly enable?: {
    readonly register: SharedRegister;
    readonly field: string;
    readonly bit: number;
    readonly setAtReset?: boolean;
  };
}

/** How a chip's {@link Sio1} differs from another's. */
export interface Sio1Options {
  readonly ports: readonly Sio1Port[];
  /** One or more tables, each with the crystal periods in a bit for CR2-0 = 0 to 7. */
  readonly rates: readonly (readonly number[])[];
  /** With several tables: the register whose bits 6 and 5, `IIC_LUT`, choose one. */
  readonly rateRegister?: SharedRegister;
  /** False while the controller has no clock, as in power-down. */
  readonly running?: ReadonlySignal<boolean>;
  /** For registers that are not at D8H to DBH. */
  readonly addresses?: Partial<Record<"S1CON" | "S1STA" | "S1DAT" | "S1ADR", number>>;
  /** The part's own name for the enable bit of S1CON; `ENSI` by default. */
  readonly enableField?: string;
  /** `SIO1` by default. */
  readonly name?: string;
}

/** The I2C controller: master and slave, behind S1CON, S1STA, S1DAT and S1ADR. */
export class Sio1 {
  /** Follows the SI flag. */
  readonly interrupt: ReadonlySignal<boolean>;
  /** The bus inside the chip. A device on it hears the controller always, and whichever ports are enabled. */
  readonly bus: I2cBus;

  constructor(circuit: Circuit, options: Sio1Options) {
    const { name = "SIO1", ports, running } = options;
    const registers = circuit.sfr.claim(name, relocate(registerTable(options), options.addresses), {
      S1CON: { written: () => protocol.controlChanged() },
      S1DAT: { written: () => protocol.dataWritten() },
    });
    const connect = (): void => bus.connect(enables.map((enabled) => enabled()));
    const enables = ports.map((port) => claimEnable(circuit, name, port, connect));
    const bus = new PortSwitch(circuit, name, ports);
    const rates = claimRates(circuit, name, options);
    const { S1CON, S1STA } = registers;
    const period = (): number => rates()[(S1CON.CR2 << 2) | (S1CON.CR1 << 1) | S1CON.CR0];
    const protocol: Sio1Protocol = new Sio1Protocol(circuit, { name, bus, registers, period, running });
    this.bus = bus;
    this.interrupt = protocol.interrupt;
    this.interrupt.watch(() => {
      const refused = S1STA.value === STATUS.writeAddressRefused || S1STA.value === STATUS.readAddressRefused;
      if (!refused || enables.length === 0 || enables.some((enabled) => enabled())) return;
      const bits = ports.map(({ enable }) => `${enable?.register.name}.${enable?.field}`).join(" or ");
      const message = `an address is not answered, as no port is connected; set ${bits} (SAA55xx, 16.1; P8xCx70, 14.2.1)`;
      circuit.findings.report("i2c-port-disabled", message);
    });
    connect();
    circuit.onReset(() => {
      protocol.controlChanged();
      connect();
    });
  }
}

function registerTable({ enableField = "ENSI" }: Sio1Options): typeof SIO1_REGISTERS {
  const { ENSI, ...others } = SIO1_REGISTERS.S1CON.fields;
  const fields = { ...others, [enableField]: ENSI } as typeof SIO1_REGISTERS.S1CON.fields;
  return { ...SIO1_REGISTERS, S1CON: { ...SIO1_REGISTERS.S1CON, fields } };
}

/** Returns whether the port is connected at the time of asking. */
function claimEnable(circuit: Circuit, owner: string, { enable }: Sio1Port, written: () => void): () => boolean {
  if (!enable) return () => true;
  const { name, address, about } = enable.register;
  const field = bit(enable.bit, "connect the I2C-bus controller to this port's pins");
  const spec = { address, about, reset: enable.setAtReset ? field.mask : 0, fields: { [enable.field]: field } };
  const register = circuit.sfr.claim(owner, { [name]: spec }, { [name]: { written } })[name];
  return () => (register.value & field.mask) !== 0;
}

/** Returns the rate table in use at the time of asking. */
function claimRates(circuit: Circuit, owner: string, { rates, rateRegister }: Sio1Options): () => readonly number[] {
  const usable = (table: readonly number[]): boolean => table.length === RATES_IN_A_TABLE && Math.min(...table) >= 2;
  if (rates.length === 0 || !rates.every(usable)) {
    throw new WiringError(`${owner} needs tables of ${RATES_IN_A_TABLE} rates, each of 2 crystal periods or more`);
  }
  if (!rateRegister) return () => rates[0];
  const { name, address, about } = rateRegister;
  const written = (): void => {
    if (register.IIC_LUT < rates.length) return;
    circuit.findings.report("i2c-reserved-rate-table", `${name}.IIC_LUT is set to a reserved value (TDA955x, Table 3)`);
  };
  const table = { [name]: { address, about, fields: RATE_TABLE_FIELDS } };
  const register = circuit.sfr.claim(owner, table, { [name]: { written } })[name];
  return () => rates[register.IIC_LUT] ?? rates[0];
}
