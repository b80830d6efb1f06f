import type { VNode } from "preact";
import type { Reception } from "../../session/aerial.js";
import { useBench } from "../bench.js";
import { Slider } from "../controls.js";
import { RECEPTION_LIMITS } from "../storage.js";

const percent = (share: number): string => (share === 0 ? "none" : `${+(100 * share).toFixed(1)}%`);

const KNOBS: readonly { name: keyof Reception; label: string; step: number; describe: (value: number) => string }[] = [
  { name: "noise", label: "Noise", step: 0.005, describe: percent },
  { name: "echo", label: "Echo", step: 0.02, describe: percent },
  { name: "echoSeconds", label: "Echo delay", step: 0.1e-6, describe: (it) => `${(it * 1e6).toFixed(1)} µs` },
  {
    name: "detuneHz",
    label: "Tuning",
    step: 50e3,
    describe: (it) => `${it > 0 ? "+" : ""}${(it / 1e6).toFixed(2)} MHz`,
  },
];

export const CLEAN = { noise: 0, echo: 0, detuneHz: 0 } as const;

/** Such as "noise 5%, tuning +1.00 MHz"; empty for a clean signal. */
export const spoilage = (reception: Reception): string =>
  KNOBS.filter(({ name }) => name in CLEAN && reception[name] !== 0)
    .map(({ name, label, describe }) => `${label.toLowerCase()} ${describe(reception[name])}`)
    .join(", ");

export function Knobs(): VNode {
  const { status, order } = useBench();
  const { reception, tunedHz } = status.value;
  const change = (changes: Partial<Reception>): void => order(({ session }) => session.receive(changes));
  return (
    <section class="panel knobs" aria-label="Signal">
      <h2>Signal</h2>
      <p>Spoil the aerial's signal, and see what the slicer makes of it. Tuned to {(tunedHz / 1e6).toFixed(2)} MHz.</p>
      {KNOBS.map(({ name, ...knob }) => (
        <Slider
          key={name}
          {...knob}
          limits={RECEPTION_LIMITS[name]}
          value={reception[name]}
          onChange={(value) => change({ [name]: value })}
        />
      ))}
      <button onClick={() => change(CLEAN)}>Clean signal</button>
    </section>
  );
}
