/**
 * The AFT inputs: three channels, a 4-bit DAC and a comparator that runs all the time (P8xCx70 data sheet, 14.2.1 and
 * 16). Not modelled: noise and the DAC's errors.
 */
import { bit, bits, relocate, type Circuit, type ReadonlySignal, type RegisterTable } from "@tv/sim";
import { ResultCheck } from "./result-check.js";

const REGISTERS = {
  AFCON: {
    address: 0xea,
    about: "AFT control",
    fields: {
      AFTH: bits(6, 5, "input channel"),
      AFTL: bits(4, 1, "the reference is (AFTL + 1) / 16 of the supply"),
      AFTC: bit(0, "the input is above the reference", "read-only"),
    },
  },
  P1SEL: {
    address: 0xf4,
    about: "Port 1 selection",
    fields: {
      AFT2E: bit(2, "P1.2 is the AFT2 input"),
      AFT1E: bit(1, "P1.1 is the AFT1 input"),
      AFT0E: bit(0, "P1.0 is the AFT0 input"),
    },
  },
} satisfies RegisterTable;

const ENABLES = ["AFT0E", "AFT1E", "AFT2E"] as const;
const STEPS = 16;
/** 8 µs at 12 MHz. */
const COMPARE_TICKS = 96;

const TOO_EARLY = "AFTC is read within 8 µs of a change of channel or reference; add NOPs between (P8xCx70, 16)";
const NOT_SELECTED = "AFTC is read, but P1SEL has the pin of the chosen channel as a port (P8xCx70, 16)";

/** How an {@link AftAdc} is wired. */
export interface AftAdcOptions {
  /** The volts at AFT0 to AFT2. A channel without an input is at 0 V. */
  readonly inputs: readonly (ReadonlySignal<number> | undefined)[];
  readonly supplyVolts: number;
  /** False while the analogue circuits are off, as in standby; AFTC is then 0. */
  readonly running?: ReadonlySignal<boolean>;
  /** For registers that are not at EAH and F4H. */
  readonly addresses?: Partial<Record<"AFCON" | "P1SEL", number>>;
}

/** The comparator ADC behind AFCON. It owns the three AFT bits of P1SEL. */
export class AftAdc {
  constructor(circuit: Circuit, { inputs, supplyVolts, running, addresses }: AftAdcOptions) {
    const { clock, findings } = circuit;
    const state = circuit.keep("AFT", { readyAt: 0 });
    const early = new ResultCheck(circuit, "AFT early read", "adc-read-too-early", TOO_EARLY);
    const unselected = new ResultCheck(circuit, "AFT port read", "aft-input-not-selected", NOT_SELECTED);
    const legal = (): boolean => AFCON.AFTH < ENABLES.length;
    const connected = (): boolean => legal() && P1SEL[ENABLES[AFCON.AFTH]] === 1;

    const refresh = (): void => {
      if (clock.now < state.readyAt) return;
      const volts = connected() && running?.value !== false ? (inputs[AFCON.AFTH]?.value ?? 0) : 0;
      AFCON.AFTC = Number(volts > (supplyVolts * (AFCON.AFTL + 1)) / STEPS);
    };
    const read = (): void => {
      early.read(clock.now >= state.readyAt);
      unselected.read(connected() || !legal());
    };
    const written = (_: number, previous: number): void => {
      early.written();
      unselected.written();
      if (AFCON.value !== previous) state.readyAt = clock.now + COMPARE_TICKS;
      if (!legal()) findings.report("aft-illegal-channel", "AFTH is set to 3, an illegal code (P8xCx70, Table 42)");
    };
    const { AFCON, P1SEL } = circuit.sfr.claim("AFT inputs", relocate(REGISTERS, addresses), {
      AFCON: { refresh, read, written },
    });
    circuit.onReset(() => (state.readyAt = 0));
  }
}
