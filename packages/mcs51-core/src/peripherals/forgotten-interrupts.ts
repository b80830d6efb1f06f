/**
 * The finding for firmware that sets EA without knowing that a reset leaves some sources enabled (P8xCx70 data sheet,
 * Table 34), and so is sent to a vector at which it has no routine.
 */
import { hex, type Circuit } from "@tv/sim";
import type { InterruptSource, WiredSource } from "./interrupts.js";

/** A source is forgotten if its flag lasts a whole field, and firmware has never cleared it or written its enable. */
export function checkForgottenInterrupts(
  circuit: Circuit,
  sources: readonly InterruptSource[],
  wired: readonly WiredSource[],
  enabled: (source: number) => boolean,
): void {
  if (!sources.some(({ enabledAtReset, raster }) => enabledAtReset && raster)) return;
  const { sfr, findings } = circuit;
  /** Each has a bit for each source. */
  const state = circuit.keep("forgotten interrupts", { known: 0, waiting: 0 });
  circuit.onReset(() => (state.known = state.waiting = 0));
  for (const [source, { name, vector, enable, enabledAtReset, raster }] of sources.entries()) {
    if (!enabledAtReset || !raster) continue;
    const { enableAddress, line } = wired[source];
    const { address: flagAddress, mask: flagMask } = line;
    if (flagMask === 0) continue;
    const own = 1 << source;
    sfr.observe(enableAddress, { written: () => (state.known |= own) });
    sfr.observe(flagAddress, { written: (value, previous) => (state.known |= previous & ~value & flagMask ? own : 0) });
    raster.onField(() => {
      const waiting = enabled(source) && sfr.bytes[flagAddress] & flagMask ? own & ~state.known : 0;
      const forgotten = waiting & state.waiting;
      state.waiting = (state.waiting & ~own) | waiting;
      state.known |= forgotten;
      if (!forgotten) return;
      const message = `the ${name} interrupt is enabled by reset, but nothing at ${hex(vector, 4)}H serves it`;
      findings.report("interrupt-not-served", `${message}; write ${enable[0]} before setting EA (P8xCx70, Table 34)`);
    });
  }
}
