/**
 * The finding for firmware that sets EA without knowing that a reset leaves some sources enabled (P8xCx70 data sheet,
 * Table 34), and so is sent to a vector at which it has no routine.
 */
import { hex, type Circuit } from "@tv/sim";
import type { InterruptSource, WiredSource } from "./interrupt-sources.js";

/** A source is forgotten if its flag lasts from one look to the next, and firmware has never cleared it or written its enable. */
export function checkForgottenInterrupt(
  circuit: Circuit,
  { name, vector, enable, enabledAtReset, forgottenAfterSeconds }: InterruptSource,
  { enableAddress, line: flag }: WiredSource,
  enabled: () => boolean,
): void {
  if (!enabledAtReset || forgottenAfterSeconds === undefined || flag.mask === 0) return;
  const { sfr, clock, findings } = circuit;
  const period = clock.ticks(forgottenAfterSeconds);
  const state = circuit.keep(`${name} unserved`, { waiting: false });
  const look = circuit.alarm(`${name} unserved`, () => {
    const waited = state.waiting;
    state.waiting = enabled() && (sfr.bytes[flag.address] & flag.mask) !== 0;
    if (!waited || !state.waiting) return look.after(period);
    const message = `the ${name} interrupt is enabled by reset, but nothing at ${hex(vector, 4)}H serves it`;
    findings.report("interrupt-not-served", `${message}; write ${enable[0]} before setting EA (P8xCx70, Table 34)`);
  });
  look.after(period);
  circuit.onReset(() => {
    state.waiting = false;
    look.after(period);
  });
  sfr.observe(enableAddress, { written: () => look.cancel() });
  sfr.observe(flag.address, {
    written: (value, previous) => {
      if (previous & ~value & flag.mask) look.cancel();
    },
  });
}
