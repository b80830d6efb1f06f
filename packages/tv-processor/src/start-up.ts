/**
 * Start-up, stand-by and protection (TDA955x data sheet, notes 1, 46, 48, 59 and 62 to 64).
 * Not modelled: the shape of the drive pulses, and the picture's size while the EHT rises.
 */
import { hex, Listeners, type Alarm, type Circuit, type Signal } from "@tv/sim";
import type { BusInterface } from "./bus-interface.js";
import { NOMINAL_EHT_VOLTS } from "./geometry.js";
import { blackVolts } from "./picture/controls.js";
import { CONTROL_REGISTERS, STATUS_REGISTERS } from "./registers.js";

/** What can go wrong around the chip, and the voltages that it watches. Set one to see what firmware does. */
export interface ProcessorFaults {
  /** Overvoltage on the EHT pin. */
  readonly xRay: Signal<boolean>;
  /** A flashover in the tube, on the second phase detector's pin. */
  readonly flash: Signal<boolean>;
  /** The vertical output stage sends no guard pulse. */
  readonly verticalGuard: Signal<boolean>;
  /** No measuring current comes back from the tube. */
  readonly blackCurrent: Signal<boolean>;
  /** The 8 V supply is missing. */
  readonly supply: Signal<boolean>;
  /** How far Vg2 is out of adjustment, as volts of black level at the RGB outputs; 0 at first. Above 0 is brighter. */
  readonly vg2Volts: Signal<number>;
  /** The EHT tracking pin; 2 at first. The scan follows it from 1.2 to 2.8 V, and above 3.9 V is overvoltage. */
  readonly ehtVolts: Signal<number>;
  /** The beam current limiter pin; 3.3 at first. Contrast falls below 2.8 V, and brightness below 1.7 V. */
  readonly beamLimiterVolts: Signal<number>;
}

/** The horizontal output. It starts and stops softly. */
export type HorizontalDrive = "off" | "starting" | "on" | "stopping";

const OVERVOLTAGE_VOLTS = 3.9;
const BEAM_LIMITER_BIAS_VOLTS = 3.3;
const SOFT_START_SECONDS = 1.175;
const SOFT_STOP_SECONDS = 0.043;
/** At switch-off the outputs are blanked, and then a fixed beam current discharges the tube. */
const SWITCH_OFF_SECONDS = { blank: 0.002, discharge: 0.038 };
/** From the start of the drive, or of the 8 V supply if that is later, until the black current loop has settled, with a warm tube. */
const SETTLING_SECONDS = 0.2;
const BLACK_LOOP_RANGE_VOLTS = 1;
/** The black level at which the feedback current leaves its window of 12 to 20 µA. */
const VG2_WINDOW_VOLTS = 0.1;

interface State {
  /** The subaddresses that firmware has yet to write. */
  unwritten: number[];
  drive: HorizontalDrive;
  /** Whether the black current loop has had its time. */
  settled: boolean;
  discharging: boolean;
}

export class StartUp {
  readonly faults: ProcessorFaults;
  /** Called when what the tube shows may have changed. */
  readonly changed = new Listeners();
  readonly #circuit: Circuit;
  readonly #bus: BusInterface;
  readonly #state: State;
  readonly #ramp: Alarm;
  readonly #settling: Alarm;
  readonly #discharge: Alarm;

  constructor(circuit: Circuit, bus: BusInterface) {
    this.#circuit = circuit;
    this.#bus = bus;
    const state = circuit.keep<State>("tv-processor start-up", {
      unwritten: everySubaddress(),
      drive: "off",
      settled: false,
      discharging: false,
    });
    this.#state = state;
    this.#ramp = circuit.alarm("tv-processor drive", () => {
      state.drive = state.drive === "starting" ? "on" : "off";
      this.#update();
    });
    this.#settling = circuit.alarm("tv-processor black current", () => {
      state.settled = true;
      this.#update();
    });
    this.#discharge = circuit.alarm("tv-processor discharge", () => {
      state.discharging = !state.discharging;
      if (state.discharging) this.#discharge.after(circuit.clock.ticks(SWITCH_OFF_SECONDS.discharge));
      this.#update();
    });
    this.faults = {
      xRay: circuit.signal("tv-processor X-ray", false),
      flash: circuit.signal("tv-processor flash", false),
      verticalGuard: circuit.signal("tv-processor vertical guard", false),
      blackCurrent: circuit.signal("tv-processor black current", false),
      supply: circuit.signal("tv-processor supply", false),
      vg2Volts: circuit.signal("tv-processor Vg2", 0),
      ehtVolts: circuit.signal("tv-processor EHT", NOMINAL_EHT_VOLTS),
      beamLimiterVolts: circuit.signal("tv-processor beam limiter", BEAM_LIMITER_BIAS_VOLTS),
    };
    for (const fault of Object.values<Signal<unknown>>({ ...this.faults })) fault.watch(() => this.#update());
    bus.onWrite((address, changed) => {
      const first = state.unwritten.includes(address);
      if (first) state.unwritten.splice(state.unwritten.indexOf(address), 1);
      if (first || changed) this.#update();
    });
    this.#clearOnReading(STATUS_REGISTERS.STATUS_0.address, bus.status.STATUS_0, "POR");
    this.#clearOnReading(STATUS_REGISTERS.STATUS_1.address, bus.status.STATUS_1, "XPR");
    this.#update();
  }

  /** Without the 8 V supply the drive gets no further than its low-power start (note 1). */
  get drive(): HorizontalDrive {
    const { drive } = this.#state;
    return drive === "on" && this.faults.supply.value ? "starting" : drive;
  }

  /** Whether the set is out of stand-by, with its supply. */
  get running(): boolean {
    return (this.drive === "starting" || this.drive === "on") && !this.faults.supply.value;
  }

  /** Whether the RGB outputs drive the tube. */
  get lit(): boolean {
    const { settings, status } = this.#bus;
    const blanked = settings.CONTROL_0.RBL || settings.AV_SWITCH_1.RGBL || status.STATUS_1.BCF;
    return this.running && !blanked && !(settings.DEFLECTION.EVG && status.STATUS_1.NDF);
  }

  /** Whether the beam that discharges the tube at switch-off is on the screen. */
  get glowing(): boolean {
    return this.drive === "stopping" && this.#state.discharging && !this.#bus.settings.SYNC_1.OSO;
  }

  /** Whether a subaddress has been written since power came. */
  hasWritten(subaddress: number): boolean {
    return !this.#state.unwritten.includes(subaddress);
  }

  /** Checks the order of the start-up, once a message has written all that it will. */
  checkOrder(): void {
    const { settings, status } = this.#bus;
    const { unwritten } = this.#state;
    if (!settings.SYNC_0.STB || !(status.STATUS_0.POR || unwritten.length)) return;
    const missing = status.STATUS_0.POR
      ? "POR is cleared by reading the status"
      : `subaddress ${hex(unwritten[0])}H is written`;
    this.#circuit.findings.report(
      "tv-processor-start-up",
      `the TV processor is started out of order: STB is set before ${missing}; ` +
        "it needs every subaddress written and POR clear (TDA955x, characteristics, note 1)",
    );
  }

  /** A dip in the supply: every register is as at power-on. */
  powerOnReset(): void {
    this.#bus.controlSpace.resetRegisters();
    this.#bus.status.STATUS_0.POR = 1;
    this.#state.unwritten = everySubaddress();
    this.#update();
  }

  #clearOnReading<Flag extends string>(address: number, register: Record<Flag, number>, flag: Flag): void {
    const read = (): void => {
      if (!register[flag]) return;
      register[flag] = 0;
      this.#update();
    };
    this.#bus.statusSpace.observe(address, { read });
  }

  #update(): void {
    const { settings, status } = this.#bus;
    const { faults } = this;
    if (faults.xRay.value || faults.ehtVolts.value > OVERVOLTAGE_VOLTS) {
      status.STATUS_1.XPR = 1;
      if (!settings.DEFLECTION.XDT) settings.SYNC_0.STB = 0;
    }
    this.#switchDrive();
    this.#settleBlackLoop();

    const vg2 = faults.vg2Volts.value;
    const loopFails = faults.blackCurrent.value || Math.abs(vg2) > BLACK_LOOP_RANGE_VOLTS;
    const measuring = this.running && this.#state.settled;
    const adjusting = measuring && settings.DEFLECTION.AVG === 1 && !faults.blackCurrent.value;
    const black = Math.max(...blackVolts(settings, vg2));
    status.STATUS_1.BCF = Number(!measuring || (loopFails && !settings.CONTROL_0.AKB));
    status.STATUS_1.WBC = Number(adjusting && Math.abs(black) <= VG2_WINDOW_VOLTS);
    status.STATUS_1.HBC = Number(adjusting && black > VG2_WINDOW_VOLTS);
    status.STATUS_1.NDF = Number(faults.verticalGuard.value);
    status.STATUS_2.SUP = Number(!faults.supply.value);
    this.changed.call();
  }

  #switchDrive(): void {
    const { settings, status } = this.#bus;
    const state = this.#state;
    const { clock } = this.#circuit;
    const wanted = settings.SYNC_0.STB && !status.STATUS_0.POR && !state.unwritten.length;
    if (this.faults.flash.value && !settings.DEFLECTION.DFL) {
      state.drive = "off";
      this.#ramp.cancel();
    } else if (state.drive === "off" && wanted && !status.STATUS_1.XPR) {
      state.drive = "starting";
      this.#ramp.after(clock.ticks(SOFT_START_SECONDS));
    } else if ((state.drive === "starting" || state.drive === "on") && !wanted) {
      state.drive = "stopping";
      this.#ramp.after(clock.ticks(SOFT_STOP_SECONDS));
      if (state.settled) this.#discharge.after(clock.ticks(SWITCH_OFF_SECONDS.blank));
    }
  }

  #settleBlackLoop(): void {
    if (!this.running) {
      this.#state.settled = false;
      this.#settling.cancel();
    } else if (!this.#state.settled && this.#settling.due === Infinity) {
      this.#settling.after(this.#circuit.clock.ticks(SETTLING_SECONDS));
    }
  }
}

function everySubaddress(): number[] {
  return Object.values(CONTROL_REGISTERS).map(({ address }) => address);
}
