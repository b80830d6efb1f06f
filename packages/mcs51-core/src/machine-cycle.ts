/** Periods of the crystal, which are the clock's ticks, in one machine cycle. */
export const TICKS_PER_CYCLE = 12;
