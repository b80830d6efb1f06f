import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ScopeView } from "../../session/views/scope.js";
import { useBench } from "../bench.js";
import { Choice, Slider } from "../controls.js";
import { useFetched, useStatus } from "../use-view.js";
import { LINE_MICROSECONDS, Trace } from "./trace.js";

/** A line that carries data in each standard. */
const FIRST_LINE = { 625: 8, 525: 21 };
const ZOOMS = [1, 2, 4, 8];

const SERVICES = { teletext: "Teletext", "teletext-525": "Teletext", vps: "VPS", wss: "WSS", caption: "Captions" };

function verdict({ sliced, errors }: ScopeView): string {
  if (!sliced)
    return errors === "lost" ? "The slicer finds no framing code, so this line's data is lost" : "No data on this line";
  const wrong = errors === 0 ? "every bit right" : `${errors} bit${errors === 1 ? "" : "s"} wrong`;
  return SERVICES[sliced.service] + (errors === undefined ? "" : `, ${wrong}`);
}

/** It sweeps only while it is in view. */
export function Scope(): VNode {
  const panel = useRef<HTMLElement>(null);
  const [live, setLive] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setLive(entries.at(-1)?.isIntersecting ?? false));
    if (panel.current) observer.observe(panel.current);
    return () => observer.disconnect();
  }, []);
  const { revision } = useBench();
  const lines = useStatus((status) => status.lines);
  const [chosen, setChosen] = useState<number>();
  const [zoom, setZoom] = useState(lines === 625 ? 2 : 1);
  const [from, setFrom] = useState(0);
  const line = Math.max(1, Math.min(lines, chosen ?? FIRST_LINE[lines]));
  const view = useFetched((instruments) => instruments.scope(line), [line, live && revision.value]);
  const span = LINE_MICROSECONDS / zoom;
  const start = Math.min(from, LINE_MICROSECONDS - span);
  const sweep = typeof view === "string" ? undefined : view;
  return (
    <section ref={panel} class="panel scope" aria-label="Scope">
      <div class="row">
        <h2>Scope</h2>
        <label class="field">
          Line
          <input
            type="number"
            min={1}
            max={lines}
            defaultValue={line}
            key={lines}
            onInput={(event) => setChosen(Math.round(event.currentTarget.valueAsNumber) || undefined)}
          />
        </label>
        <Choice label="Zoom" value={zoom} options={ZOOMS.map((it) => [it, `${it}×`])} onChange={setZoom} />
        {zoom > 1 && (
          <Slider
            label="From"
            value={start}
            limits={[0, LINE_MICROSECONDS - span]}
            step={1}
            describe={(it) => `${it} µs`}
            onChange={setFrom}
          />
        )}
        <span class={`verdict ${sweep?.errors ? "bad" : sweep?.sliced ? "good" : ""}`}>
          {sweep ? verdict(sweep) : typeof view === "string" && view}
        </span>
      </div>
      <Trace view={sweep} start={start} span={span} label={`The waveform of line ${line}`} />
      <p class="bytes">{sweep?.sliced?.bytes}</p>
    </section>
  );
}
