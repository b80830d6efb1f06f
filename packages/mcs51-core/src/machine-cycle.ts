/** Periods of the crystal, which are the clock's ticks, in one machine cycle of the standard core. */
export const TICKS_PER_CYCLE = 12;

/** For a block that counts machine cycles. */
export interface CycleOptions {
  /** Periods of the crystal in a machine cycle: 12 by default, or 6 in a core of double speed. */
  readonly ticksPerCycle?: number;
}
