import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Entry } from "../controls.js";
import { useView } from "../use-view.js";

/** The traffic on the bus, the latest first, and a second master to add to it. */
export function I2cTab(): VNode {
  const { send, order } = useBench();
  const [filter, setFilter] = useState("");
  const lines = useView((instruments) => instruments.i2cTrace(filter), [filter]) ?? [];
  return (
    <div class="stack">
      <div class="row">
        <input
          type="search"
          aria-label="Show only transfers with"
          placeholder="Show only…"
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <Entry
          label="Transfer to inject"
          placeholder="A0 10 read 4"
          action="Inject"
          onEnter={(text) => send(({ instruments }) => instruments.inject(text))}
        />
      </div>
      {lines.length === 0 && <p class="empty">Nothing has been on the bus yet. Change the channel or the volume.</p>}
      <ol class="list transfers">
        {lines.toReversed().map(({ seconds, text }, index) => (
          <li key={index}>
            <button class="link" title="Go back to this moment" onClick={() => order((player) => player.seek(seconds))}>
              {seconds.toFixed(4)} s
            </button>
            <span>{text}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
