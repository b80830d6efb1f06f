/**
 * The frequency synthesiser of a tuner such as the UV1316 (TSA5522 family). It takes pairs of bytes: a 15-bit divider,
 * or a control byte and a band byte. Not modelled: the charge pump, the test modes, and the limits of each band.
 */
import { bit, bits, type Circuit, type FieldSpec, type ReadonlySignal } from "@tv/sim";
import type { I2cBus } from "./bus.js";
import { attachDevice } from "./device.js";

const CONTROL = {
  MARK: bit(7, "1 in a control byte, 0 in the divider's high byte"),
  RS: bits(2, 1, "RSA and RSB: the step"),
  OS: bit(0, "switch the tuning voltage off"),
};
const STATUS = {
  POR: bit(7, "power came on since the last read"),
  FL: bit(6, "the loop is locked"),
  UNUSED: bits(5, 3, "read as ones"),
  A: bits(2, 0, "the level at the ADC input"),
};

const STEP_HZ = [50_000, 31_250, 50_000, 62_500];
const CONTROL_AT_POWER_ON = 0x8e;
const ADDRESSES = [0x60, 0x61];
const EUROPEAN_PICTURE_IF_HZ = 38_900_000;
const LOCK_SECONDS = 0.01;
const CENTRE_LEVEL = 2;
const NO_BYTE = -1;

const fieldOf = (byte: number, { mask, shift }: FieldSpec): number => (byte & mask) >> shift;

/** Where a {@link TunerPll} is, and what surrounds it. */
export interface TunerPllOptions {
  readonly bus: I2cBus;
  /** The 7-bit addresses that it answers; 60H and 61H by default. */
  readonly addresses?: readonly number[];
  /** How far the oscillator is above the picture carrier; 38.9 MHz by default, and 45.75 MHz in the US. */
  readonly intermediateHz?: number;
  /** How long after a change of frequency the status shows lock; 10 ms by default. */
  readonly lockSeconds?: number;
  /** The level, 0 to 4, that the status reports from the ADC input, which sets use for AFC; 2 by default. */
  readonly afcLevel?: ReadonlySignal<number>;
  /** `tuner` by default. */
  readonly name?: string;
}

/** A tuner's PLL on a bus. The chip's reset does not reach it. */
export class TunerPll {
  /** The picture carrier that is tuned, in hertz; 0 while none is. */
  readonly frequency: ReadonlySignal<number>;
  /** The band byte. Which bit switches which band differs between tuners. */
  readonly band: ReadonlySignal<number>;

  constructor(circuit: Circuit, options: TunerPllOptions) {
    const { addresses = ADDRESSES, intermediateHz = EUROPEAN_PICTURE_IF_HZ, lockSeconds = LOCK_SECONDS } = options;
    const { name = "tuner", afcLevel } = options;
    const { clock } = circuit;
    const frequency = (this.frequency = circuit.signal(`${name} frequency`, 0));
    const band = (this.band = circuit.signal(`${name} band`, 0));
    const state = circuit.keep(name, {
      divider: 0,
      control: CONTROL_AT_POWER_ON,
      firstOfPair: NO_BYTE,
      poweredOn: true,
      locksAt: 0,
    });

    function tune(): void {
      const oscillatorHz = state.divider * STEP_HZ[fieldOf(state.control, CONTROL.RS)];
      const hz = fieldOf(state.control, CONTROL.OS) ? 0 : Math.max(0, oscillatorHz - intermediateHz);
      if (hz !== frequency.value) state.locksAt = clock.now + clock.ticks(lockSeconds);
      frequency.set(hz);
    }

    attachDevice(circuit, options.bus, name, {
      start(address) {
        state.firstOfPair = NO_BYTE;
        return addresses.includes(address);
      },
      write(byte) {
        const first = state.firstOfPair;
        state.firstOfPair = first === NO_BYTE ? byte : NO_BYTE;
        if (first === NO_BYTE) {
          if (fieldOf(byte, CONTROL.MARK)) state.control = byte;
        } else if (fieldOf(first, CONTROL.MARK)) band.set(byte);
        else state.divider = (first << 8) | byte;
        tune();
        return true;
      },
      read() {
        const locked = frequency.value > 0 && clock.now >= state.locksAt;
        const flags = (state.poweredOn ? STATUS.POR.mask : 0) | (locked ? STATUS.FL.mask : 0);
        state.poweredOn = false;
        return flags | STATUS.UNUSED.mask | fieldOf(afcLevel?.value ?? CENTRE_LEVEL, STATUS.A);
      },
      stop() {},
    });
  }
}
