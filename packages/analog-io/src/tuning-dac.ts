/**
 * The 14-bit tuning PWM (SAA55xx data sheet, 15.2; 83C055, 11). The upper 7 bits set the pulse width; the lower 7
 * stretch that many of every 128 pulses by one count. Not modelled: the filter outside the chip.
 */
import { bit, bits, relocate, type Circuit, type FieldSpec, type Pin, type ReadonlySignal } from "@tv/sim";
import { PulseOutput, type PulseOptions, type PulseShape } from "./pulse-output.js";

const FINE_BITS = 7;
const COUNTS = 2 ** FINE_BITS;

const SHAPE: PulseShape = {
  counts: COUNTS,
  fullScale: COUNTS * COUNTS,
  /** The value's bit 6 stretches the odd periods, bit 5 those whose number ends in binary 10, and so on. */
  width(value, period) {
    const number = period & (COUNTS - 1);
    const weight = number === 0 ? 0 : COUNTS / 2 / (number & -number);
    return (value >> FINE_BITS) + (value & weight ? 1 : 0);
  },
};

/** Where TD0 to TD7 are in TDACL. */
const LOW_BIT_PLACES = { plain: [0, 1, 2, 3, 4, 5, 6, 7], reversed: [6, 5, 4, 3, 2, 1, 0, 7] };

/** Which {@link TuningDac}, and how it is wired. */
export interface TuningDacOptions extends PulseOptions {
  /** The data sheet's name for the enable bit: `TPWE` or `TDE`. */
  readonly enableField: string;
  /** The bits of TDACH outside its fields that read as 1: 40H on the SAA55xx. */
  readonly fixedBits?: number;
  /** TDACL holds TD7, then TD0 to TD6, from its top bit down, as on the 83C055. */
  readonly reversedLowBits?: boolean;
  /** A new value waits for the start of a period at which no TDACL write is waiting for its TDACH, as on the 83C055. */
  readonly latchAtRollOver?: boolean;
  /** For registers that are not at D2H and D3H. */
  readonly addresses?: Partial<Record<"TDACL" | "TDACH", number>>;
}

/** The 14-bit PWM behind TDACL and TDACH. A value counts from the write to TDACH. */
export class TuningDac {
  /** The share of the time that the output is high, 0 to 1; 0 while it is disabled. It costs nothing to follow. */
  readonly mean: ReadonlySignal<number>;
  /** Whether the PWM has taken its pin over from the port. */
  readonly enabled: ReadonlySignal<boolean>;
  readonly pin: Pin | undefined;

  constructor(circuit: Circuit, options: TuningDacOptions) {
    const { enableField, fixedBits, latchAtRollOver } = options;
    const places = LOW_BIT_PLACES[options.reversedLowBits ? "reversed" : "plain"];
    const lowFields = places.map((place, n): [string, FieldSpec] => [`TD${n}`, bit(place, `bit ${n} of the value`)]);
    const highFields: Record<string, FieldSpec> = {
      [enableField]: bit(7, "enable the tuning PWM, which takes over its pin"),
      TD: bits(5, 0, "bits 13 to 8 of the value"),
    };
    const table = {
      TDACL: { address: 0xd2, about: "Tuning PWM, low byte; write it first", fields: Object.fromEntries(lowFields) },
      TDACH: { address: 0xd3, about: "Tuning PWM, high byte", reset: fixedBits, fields: highFields },
    };
    const pulses = new PulseOutput(circuit, "TDAC", SHAPE, options);
    /** The value that stays in the latch until the end of `period`. */
    const latch = circuit.keep("TDAC latch", { value: 0, period: -Infinity });
    circuit.onReset(() => (latch.period = -Infinity));

    const lowWritten = (): void => {
      if (latch.period === pulses.period) pulses.latch(latch.value);
    };
    const highWritten = (): void => {
      const value = places.reduce((sum, place, n) => sum | (((TDACL.value >> place) & 1) << n), TDACH.TD << 8);
      if (latchAtRollOver) {
        if (latch.period !== pulses.period) latch.value = pulses.value;
        latch.period = pulses.period;
        pulses.latch(value);
      } else pulses.compareWith(value);
      pulses.enable(TDACH[enableField] === 1);
    };
    const { TDACL, TDACH } = circuit.sfr.claim("tuning PWM", relocate(table, options.addresses), {
      TDACL: { written: lowWritten },
      TDACH: { written: highWritten },
    });
    this.mean = pulses.mean;
    this.enabled = pulses.enabled;
    this.pin = options.output?.pin;
  }
}
