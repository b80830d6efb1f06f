/** The SIO1's state machine, as master and as slave (P8xCx70 data sheet, 10.3 and Table 16). */
import type { Alarm, Circuit, Driver, Findings, ReadonlySignal, Registers, Signal } from "@tv/sim";
import { ACKNOWLEDGE_PULSE, addressOf, asksToRead, bitAfter, LAST_DATA_PULSE, put, shiftedIn } from "./bus.js";
import type { I2cBus } from "./bus.js";
import { MasterClock, type MasterEvents } from "./master-clock.js";
import { STATUS, SIO1_REGISTERS } from "./sio1-registers.js";

const GENERAL_CALL_BYTE = 0;

/** From a slave's first data bit to its release of SCL: the bus asks for 250 ns. */
const DATA_SETUP_TICKS = 4;

interface State {
  enabled: boolean;
  /** The controller's part in the byte on the bus. */
  role: "idle" | "address" | "sending" | "receiving";
  /** In this byte, which the controller still clocks to its end. */
  lostArbitration: boolean;
  generalCall: boolean;
  acknowledging: boolean;
  /** AA was 0 when the byte that a slave sends was loaded. */
  lastByte: boolean;
}

interface Wiring {
  readonly name: string;
  readonly bus: I2cBus;
  readonly registers: Registers<typeof SIO1_REGISTERS>;
  readonly period: () => number;
  readonly running?: ReadonlySignal<boolean>;
}

export class Sio1Protocol implements MasterEvents {
  readonly interrupt: Signal<boolean>;
  readonly period: () => number;
  readonly #registers: Wiring["registers"];
  readonly #running: Wiring["running"];
  readonly #findings: Findings;
  readonly #clock: MasterClock;
  readonly #sda: Driver;
  readonly #stretch: Driver;
  readonly #stretchEnd: Alarm;
  readonly #state: State;

  constructor(circuit: Circuit, { name, bus, registers, period, running }: Wiring) {
    this.interrupt = circuit.signal(`${name} interrupt`, false);
    this.period = period;
    this.#registers = registers;
    this.#running = running;
    this.#findings = circuit.findings;
    this.#state = circuit.keep(name, {
      enabled: false,
      role: "idle",
      lostArbitration: false,
      generalCall: false,
      acknowledging: false,
      lastByte: false,
    });
    this.#clock = new MasterClock(circuit, name, bus, this, running);
    this.#sda = bus.sda.driver();
    this.#stretch = bus.scl.driver();
    this.#stretchEnd = circuit.alarm(`${name} stretch`, () => put(this.#stretch, true));
  }

  /** Acts on S1CON as it now stands. */
  controlChanged(): void {
    const { S1CON, S1STA } = this.#registers;
    const state = this.#state;
    if (!(S1CON.value & SIO1_REGISTERS.S1CON.fields.ENSI.mask)) return this.#disable();
    if (!state.enabled) this.#clock.follower.assume(false);
    state.enabled = true;
    if (S1CON.SI) return;
    const answered = S1STA.value;
    this.#setStatus(STATUS.none);
    if (!this.#clock.ownsBus) this.#continueAsSlave(answered !== STATUS.none);
    else if (answered !== STATUS.none) this.#continueAsMaster();
    else if (this.#clock.clockingBit) this.#takeLateRequest();
  }

  dataWritten(): void {
    if (!this.#transmitting || this.#registers.S1CON.SI) return;
    if (this.#clock.follower.pulses === 0) return this.#sendBit();
    const message = "S1DAT is written while it is shifting out a byte; load it while SI is set (P8xCx70, 10.5)";
    this.#findings.report("i2c-data-overwritten", message);
  }

  started(repeated: boolean): void {
    this.#state.role = "address";
    this.#state.lostArbitration = false;
    this.#setStatus(repeated ? STATUS.restarted : STATUS.started);
  }

  start(inMidByte: boolean): void {
    if (!this.#state.enabled) return;
    this.#endTransfer(inMidByte);
    if (this.#registers.S1STA.value !== STATUS.busError) this.#state.role = "address";
  }

  stop(inMidByte: boolean): void {
    const { S1CON } = this.#registers;
    if (!this.#state.enabled) return;
    this.#endTransfer(inMidByte);
    S1CON.STO = 0;
    if (S1CON.STA && !S1CON.SI) this.#clock.request();
  }

  rise(pulses: number, sda: boolean): void {
    const { S1DAT } = this.#registers;
    const state = this.#state;
    if (state.role === "idle" || pulses === 0) return;
    const inData = pulses <= LAST_DATA_PULSE;
    const sentHigh = inData
      ? this.#transmitting && bitAfter(0, S1DAT.value)
      : state.role === "receiving" && !state.acknowledging;
    if (this.#clock.ownsBus && sentHigh && !sda) state.lostArbitration = true;
    if (inData) S1DAT.value = shiftedIn(S1DAT.value, sda);
  }

  fall(pulses: number): void {
    const { S1CON, S1STA } = this.#registers;
    if (this.#running?.value === false && !this.#clock.ownsBus) return this.#leaveTransfer();
    if (this.#state.role !== "idle") {
      if (pulses === ACKNOWLEDGE_PULSE) this.#finishByte();
      else {
        if (pulses === LAST_DATA_PULSE) this.#acknowledge();
        else this.#sendBit();
        if (this.#clock.ownsBus) this.#clock.pulse();
      }
    }
    if (S1CON.SI && S1STA.value !== STATUS.busError) put(this.#stretch, false);
  }

  get #transmitting(): boolean {
    const { role, lostArbitration } = this.#state;
    return !lostArbitration && (role === "sending" || (role === "address" && this.#clock.ownsBus));
  }

  #sendBit(): void {
    put(this.#sda, !this.#transmitting || bitAfter(0, this.#registers.S1DAT.value));
  }

  /** Whether a STOP or a repeated START is asked for. STA is ignored while an address is due. */
  get #conditionRequested(): boolean {
    const { STA, STO } = this.#registers.S1CON;
    return STO === 1 || (STA === 1 && this.#state.role !== "address");
  }

  /** Firmware may clear SI first and then set STO or STA: nothing has been sent until SCL rises. */
  #takeLateRequest(): void {
    if (this.#clock.follower.pulses === 0) {
      if (this.#conditionRequested) this.#continueAsMaster();
    } else if (this.#registers.S1CON.STO) {
      const message = "STO is set after another byte has begun; set it before clearing SI (P8xCx70, Table 11)";
      this.#findings.report("i2c-stop-too-late", message);
    }
  }

  #continueAsMaster(): void {
    if (this.#conditionRequested) {
      if (this.#state.role === "receiving" && this.#clock.follower.acknowledged) {
        const message =
          "a read is ended while the slave is sending; receive the last byte with AA = 0 first (P8xCx70, Table 16)";
        this.#findings.report("i2c-read-not-ended", message);
      }
      this.#state.role = "idle";
      this.#clock.pulse(this.#registers.S1CON.STO ? "stop" : "restart");
      put(this.#sda, true);
    } else {
      this.#sendBit();
      this.#clock.pulse();
    }
    put(this.#stretch, true);
  }

  #continueAsSlave(flagCleared: boolean): void {
    const { S1CON } = this.#registers;
    if (S1CON.STO) {
      S1CON.STO = 0;
      this.#leaveTransfer();
      this.#clock.follower.assume(false);
    }
    if (flagCleared) {
      this.#state.lastByte = !S1CON.AA;
      this.#sendBit();
      this.#stretchEnd.after(DATA_SETUP_TICKS);
    }
    if (S1CON.STA) this.#clock.request();
    else this.#clock.withdraw();
  }

  #acknowledge(): void {
    const { S1CON, S1ADR, S1DAT } = this.#registers;
    const state = this.#state;
    let forUs = state.role === "receiving";
    if (state.role === "address" && !this.#transmitting) {
      const address = addressOf(S1DAT.value);
      state.generalCall = S1DAT.value === GENERAL_CALL_BYTE;
      forUs = state.generalCall ? S1ADR.GC === 1 : address !== 0 && address === S1ADR.ADR;
    }
    state.acknowledging = forUs && S1CON.AA === 1;
    put(this.#sda, !state.acknowledging);
  }

  #finishByte(): void {
    const state = this.#state;
    const { lostArbitration } = state;
    put(this.#sda, true);
    if (this.#clock.ownsBus && !lostArbitration) return this.#setStatus(this.#masterStatus());
    const status = this.#slaveStatus();
    state.lostArbitration = false;
    if (status === STATUS.none) return;
    put(this.#stretch, false);
    this.#clock.release();
    this.#setStatus(status);
  }

  /** The outcome of a master's byte, which also decides its role in the next. */
  #masterStatus(): number {
    const state = this.#state;
    const { acknowledged, byte } = this.#clock.follower;
    if (state.role === "sending") return acknowledged ? STATUS.sentAcknowledged : STATUS.sentRefused;
    if (state.role === "receiving") return acknowledged ? STATUS.receivedAcknowledged : STATUS.receivedRefused;
    state.role = asksToRead(byte) ? "receiving" : "sending";
    if (state.role === "sending") return acknowledged ? STATUS.writeAddressAcknowledged : STATUS.writeAddressRefused;
    return acknowledged ? STATUS.readAddressAcknowledged : STATUS.readAddressRefused;
  }

  /** The same for a slave, which a master becomes when it loses arbitration. */
  #slaveStatus(): number {
    const state = this.#state;
    const { role, acknowledging, generalCall, lostArbitration: lost } = state;
    const { acknowledged, byte } = this.#clock.follower;
    state.role = "idle";
    if (role === "address" && acknowledging) {
      state.role = asksToRead(byte) ? "sending" : "receiving";
      if (state.role === "sending") return lost ? STATUS.lostAndAddressedForRead : STATUS.addressedForRead;
      if (generalCall) return lost ? STATUS.lostAndGeneralCall : STATUS.generalCall;
      return lost ? STATUS.lostAndAddressedForWrite : STATUS.addressedForWrite;
    }
    if (lost) return STATUS.arbitrationLost;
    if (role === "address") return STATUS.none;
    if (role === "receiving") {
      if (!acknowledging) return generalCall ? STATUS.callReceivedRefused : STATUS.slaveReceivedRefused;
      state.role = role;
      return generalCall ? STATUS.callReceivedAcknowledged : STATUS.slaveReceivedAcknowledged;
    }
    if (!acknowledged) return STATUS.slaveSentRefused;
    if (state.lastByte) return STATUS.slaveSentLast;
    state.role = role;
    return STATUS.slaveSentAcknowledged;
  }

  /** A START or a STOP that is not our own. */
  #endTransfer(inMidByte: boolean): void {
    const { role } = this.#state;
    const master = this.#clock.ownsBus;
    this.#leaveTransfer();
    if (!master && role !== "sending" && role !== "receiving") return;
    this.#clock.release();
    this.#setStatus(master || inMidByte ? STATUS.busError : STATUS.slaveStopped);
  }

  #leaveTransfer(): void {
    this.#state.role = "idle";
    this.#state.lostArbitration = false;
    put(this.#sda, true);
  }

  #disable(): void {
    this.#state.enabled = false;
    this.#registers.S1CON.STO = 0;
    this.#setStatus(STATUS.none);
    this.#leaveTransfer();
    this.#clock.release();
    put(this.#stretch, true);
  }

  #setStatus(status: number): void {
    const pending = status !== STATUS.none;
    if (pending) this.#stretchEnd.cancel();
    this.#registers.S1STA.value = status;
    this.#registers.S1CON.SI = Number(pending);
    this.interrupt.set(pending);
  }
}
