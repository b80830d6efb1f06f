/** What explains a set that looks broken, in plain sight under its screen. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { CLEAN, spoilage } from "../signal/knobs.js";

export function Notices(): VNode {
  const { status, order } = useBench();
  const { waits, reception, hasFirstSettings, state } = status.value;
  const faults = spoilage(reception);
  const [remembered] = useState(faults);
  return (
    <div class="notices" role="region" aria-label="Notices">
      {state !== "off" &&
        waits.map((message, at) => (
          <p key={at} class="notice">
            <span>
              <b>Waiting:</b> {message}
            </span>
          </p>
        ))}
      {faults && faults === remembered && (
        <p class="notice">
          <span>The signal is still spoiled from your last visit: {faults}.</span>
          <button onClick={() => order(({ session }) => session.receive(CLEAN))}>Clean it</button>
        </p>
      )}
      {hasFirstSettings && (
        <p class="notice">
          <span>That tip needed the set's first settings. Yours are put aside, and changes now are not kept.</span>
          <button onClick={() => order((player) => player.power(true))}>Back to mine</button>
        </p>
      )}
    </div>
  );
}
