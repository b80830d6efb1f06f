import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Waveform } from "../../session/views/logic-analyser.js";
import { useBench } from "../bench.js";
import { Check, Choice } from "../controls.js";
import { useView } from "../use-view.js";

// prettier-ignore
const SPANS = [[1e-4, "100 µs"], [5e-4, "500 µs"], [2e-3, "2 ms"], [1e-2, "10 ms"], [3e-2, "30 ms"], [0.25, "250 ms"]] as const;
const [HIGH, LOW] = [2, 16];

const hertz = (hz: number): string => (hz >= 1000 ? `${(hz / 1000).toPrecision(3)} kHz` : `${hz.toPrecision(3)} Hz`);
const moves = ({ levels }: Waveform): boolean => /#|_-|-_/.test(levels);
const titleOf = ({ name, role }: Waveform): string => (role ? `${name} ${role}` : name);

function Wave({ wave }: { wave: Waveform }): VNode {
  const { levels, level, cycle } = wave;
  let [line, busy] = ["", ""];
  for (const { 0: run, index } of levels.matchAll(/_+|-+|#+/g)) {
    const joined = index > 0 && "_-".includes(levels[index - 1]);
    if (run[0] === "#") busy += `M${index} ${HIGH}h${run.length}V${LOW}H${index}z`;
    else line += `${joined ? "L" : "M"}${index} ${run[0] === "-" ? HIGH : LOW}h${run.length}`;
  }
  return (
    <li class={moves(wave) ? "moving" : undefined}>
      <span>{titleOf(wave)}</span>
      <svg viewBox={`0 0 ${levels.length} ${HIGH + LOW}`} preserveAspectRatio="none" aria-hidden="true">
        <path d={line} />
        <path d={busy} class="busy" />
      </svg>
      <span class="reading">
        {cycle ? `${hertz(cycle.hz)} ${Math.round(100 * cycle.duty)}%` : level ? "high" : "low"}
      </span>
    </li>
  );
}

/** A logic analyser on every pin. */
export function PinsTab(): VNode {
  const { order } = useBench();
  const [span, setSpan] = useState<number>(SPANS[0][0]);
  const [trigger, setTrigger] = useState<string>();
  const [onlyMoving, setOnlyMoving] = useState(false);
  const view = useView((instruments) => instruments.waveforms(span, trigger), [span, trigger]);
  useEffect(() => () => order(({ instruments }) => instruments.unclip()), []);
  const waves = view?.waves ?? [];
  return (
    <div class="stack">
      <div class="row">
        <Choice<number> label="Span" value={span} options={SPANS} onChange={setSpan} />
        <Choice
          label="Trigger"
          value={trigger}
          options={[[undefined, "None"], ...waves.map((it) => [it.name, titleOf(it)] as const)]}
          onChange={setTrigger}
        />
        <Check label="Only pins that move" checked={onlyMoving} onChange={setOnlyMoving} />
        <span class="reading">from {Math.max(0, view?.startSeconds ?? 0).toFixed(4)} s</span>
      </div>
      <ul class="waves">
        {waves
          .filter((it) => !onlyMoving || moves(it))
          .map((wave) => (
            <Wave key={wave.name} wave={wave} />
          ))}
      </ul>
    </div>
  );
}
