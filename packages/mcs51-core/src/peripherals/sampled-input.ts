import type { Circuit, Pin, ReadonlySignal } from "@tv/sim";

export interface SampledInputOptions {
  /** Without one, the input stays high. */
  readonly pin: Pin | undefined;
  readonly ticksPerCycle: number;
  /** False while nothing depends on its edges. */
  readonly needsEdges?: () => boolean;
}

/**
 * A pin as the 80C51's timers and interrupts see it: sampled once in each machine cycle, so that a pulse between two
 * samples is missed.
 */
export function sampledInput(circuit: Circuit, name: string, options: SampledInputOptions): ReadonlySignal<boolean> {
  const { pin, ticksPerCycle, needsEdges } = options;
  const level = circuit.signal(`${name} sample`, pin?.level ?? true);
  if (!pin) return level;
  const { clock } = circuit;
  const sample = circuit.alarm(`${name} sample`, () => level.set(pin.level));
  const edge = (): void => {
    if (sample.due === Infinity) sample.at((Math.floor(clock.now / ticksPerCycle) + 1) * ticksPerCycle);
  };
  pin.watch(edge, { needsEdges });
  return level;
}
