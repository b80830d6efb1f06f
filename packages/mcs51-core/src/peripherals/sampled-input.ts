import type { Circuit, Pin, ReadonlySignal } from "@tv/sim";
import { TICKS_PER_CYCLE } from "../machine-cycle.js";

/**
 * A pin as the 80C51's timers and interrupts see it: sampled once in each machine cycle, so that a pulse between two
 * samples is missed. Without a pin it stays high.
 */
export function sampledInput(circuit: Circuit, name: string, pin?: Pin): ReadonlySignal<boolean> {
  const level = circuit.signal(`${name} sample`, pin?.level ?? true);
  if (!pin) return level;
  const { clock } = circuit;
  const sample = circuit.alarm(`${name} sample`, () => level.set(pin.level));
  pin.watch(() => {
    if (sample.due === Infinity) sample.at((Math.floor(clock.now / TICKS_PER_CYCLE) + 1) * TICKS_PER_CYCLE);
  });
  return level;
}
