/**
 * The finding for firmware that sets EA without knowing that a reset leaves EBUSY and ECC set (data sheet, Table 34),
 * and so is sent to a vector at which it has no routine.
 */
import { hex, type Circuit } from "@tv/sim";
import type { InterruptSource } from "@tv/mcs51-core";
import type { Raster } from "@tv/video";

const EA = 0x80;
const EVERY_SOURCE = 0xff;

/** A source is forgotten if its request lasts a whole field, and firmware has never cleared it or written IEN1. */
export function checkForgottenInterrupts(
  circuit: Circuit,
  raster: Raster,
  { IEN0, IEN1, IRQ1 }: Readonly<Record<"IEN0" | "IEN1" | "IRQ1", number>>,
  sources: readonly InterruptSource[],
): void {
  const { sfr, findings } = circuit;
  const state = circuit.keep("forgotten interrupts", { known: 0, waiting: 0 });
  sfr.observe(IEN1, { written: () => (state.known = EVERY_SOURCE) });
  sfr.observe(IRQ1, { written: (value, previous) => (state.known |= previous & ~value) });
  circuit.onReset(() => (state.known = state.waiting = 0));
  raster.onField(() => {
    const waiting = sfr.bytes[IEN0] & EA ? sfr.bytes[IRQ1] & ~state.known : 0;
    const forgotten = waiting & state.waiting;
    state.waiting = waiting;
    state.known |= forgotten;
    for (const { name, vector, enable } of sources) {
      if (!(forgotten & (1 << enable[1]))) continue;
      const message = `the ${name} interrupt is enabled by reset, but nothing at ${hex(vector, 4)}H serves it`;
      findings.report("interrupt-not-served", `${message}; write IEN1 before setting EA (P8xCx70, Table 34)`);
    }
  });
}
