import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Check, Entry } from "../controls.js";
import { useFetched, useStatus } from "../use-view.js";

/** The traffic on the bus, the latest first, and a second master to add to it. */
export function I2cTab(): VNode {
  const { send, order, revision } = useBench();
  const [filter, setFilter] = useState("");
  const [repeats, setRepeats] = useState(false);
  // Naming every bit of a long trace is slow, so a running set's is fetched twice a second.
  const moment = useStatus(({ state, seconds }) => (state === "playing" ? Math.floor(2 * seconds) : -revision.value));
  const lines = useFetched((instruments) => instruments.i2cTrace(filter, repeats), [filter, repeats, moment]) ?? [];
  return (
    <div class="stack">
      <div class="row">
        <input
          type="search"
          aria-label="Show only transfers with"
          placeholder="Show only…"
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <Check label="Repeated reads" checked={repeats} onChange={setRepeats} />
        <Entry
          label="Transfer to inject"
          placeholder="A0 10 read 4"
          action="Inject"
          onEnter={(text) => send(({ instruments }) => instruments.inject(text))}
        />
      </div>
      {lines.length === 0 && <p class="empty">Nothing has been on the bus yet. Change the channel or the volume.</p>}
      <ol class="list transfers">
        {lines.toReversed().map(({ seconds, text, injected, bus }, index) => (
          <li key={index}>
            <button class="link" title="Go back to this moment" onClick={() => order((player) => player.seek(seconds))}>
              {seconds.toFixed(4)} s
            </button>
            <span>
              {bus && `Bus ${bus}: `}
              {text}
              {injected && <span class="comment"> injected</span>}
            </span>
          </li>
        ))}
      </ol>
    </div>
  );
}
