import type { Profile } from "@tv/debugger";
import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useBench } from "../bench.js";
import { Group } from "../controls.js";
import { useView } from "../use-view.js";
import { Place } from "./place.js";

const MOST_FUNCTIONS = 24;

function Results({ profile }: { profile: Profile }): VNode {
  const { cycles, asleep, functions, interrupts, deepestStack } = profile;
  const share = (part: number): string => `${((100 * part) / (cycles || 1)).toFixed(1)}%`;
  return (
    <>
      <p>
        {cycles.toLocaleString("en")} cycles, {share(asleep)} of them asleep. The stack reached {hex(deepestStack.sp)}H
        in <Place location={deepestStack.location} />.
      </p>
      <Group title="Interrupts">
        <ul class="list">
          {interrupts.map(({ name, count, meanLatency, worstLatency }) => (
            <li key={name}>
              {name}: {count} times, {meanLatency.toFixed(1)} cycles late on average and {worstLatency} at worst
            </li>
          ))}
        </ul>
      </Group>
      <Group title="Functions">
        <ol class="list shares">
          {functions.slice(0, MOST_FUNCTIONS).map(({ name, cycles: own, entries, comment }, index) => (
            <li key={index} style={{ "--share": share(own) }}>
              <span>
                {name}
                {comment && <span class="comment"> ; {comment}</span>}
              </span>
              <span class="reading">{entries.toLocaleString("en")} calls</span>
              <b>{share(own)}</b>
            </li>
          ))}
        </ol>
      </Group>
    </>
  );
}

export function ProfileTab(): VNode {
  const { order } = useBench();
  const { profile, recording } = useView((instruments) => instruments.profile()) ?? {};
  return (
    <div class="stack">
      <div class="row">
        <button onClick={() => order(({ instruments }) => instruments.recordProfile(!recording))}>
          {recording ? "Stop the profile" : "Start a profile"}
        </button>
        <p>Counts every instruction, so the set may run slower meanwhile.</p>
      </div>
      {profile && <Results profile={profile} />}
    </div>
  );
}
