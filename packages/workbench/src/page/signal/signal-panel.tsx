import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Reception } from "../../session/aerial.js";
import { useBench } from "../bench.js";
import { Slider } from "../controls.js";
import { RECEPTION_LIMITS } from "../storage.js";
import { Scope } from "./scope.js";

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

function Knobs(): VNode {
  const { status, order } = useBench();
  const { reception, tunedHz } = status.value;
  const change = (changes: Partial<Reception>): void => order(({ session }) => session.receive(changes));
  return (
    <div class="knobs">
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
      <button onClick={() => change({ noise: 0, echo: 0, detuneHz: 0 })}>Clean signal</button>
    </div>
  );
}

/** The scope sweeps only while it is in view. */
export function SignalPanel(): VNode {
  const panel = useRef<HTMLElement>(null);
  const [visible, setVisible] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setVisible(entries.at(-1)?.isIntersecting ?? false));
    if (panel.current) observer.observe(panel.current);
    return () => observer.disconnect();
  }, []);
  return (
    <section ref={panel} class="panel signal" aria-label="Signal">
      <div>
        <Knobs />
        <Scope live={visible} />
      </div>
    </section>
  );
}
