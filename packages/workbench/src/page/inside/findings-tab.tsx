import type { VNode } from "preact";
import { useBench } from "../bench.js";
import { Check } from "../controls.js";
import { useFetched } from "../use-view.js";
import { Place } from "./place.js";

/** The data sheet rules that the firmware has broken. */
export function FindingsTab(): VNode {
  const { status, order } = useBench();
  const { has, stopsOnFindings, findings: count, edition } = status.value;
  const findings = useFetched((instruments) => instruments.findings(), [count, edition]);
  return (
    <div class="stack">
      {has.cpu && (
        <Check
          label="Stop at each new finding"
          checked={stopsOnFindings}
          onChange={(on) => order((player) => player.stopOnFindings(on))}
        />
      )}
      {count === 0 && (
        <p class="empty">
          No rule of the data sheet has been broken. When one is, its place and the rule are listed here.
        </p>
      )}
      <ol class="findings">
        {findings?.map(({ rule, message, cycle, location, pc, bank, variable }) => (
          <li key={`${rule} ${pc} ${bank}`}>
            <b>{rule}</b> {location && <Place location={location} />}{" "}
            <span class="reading">cycle {cycle.toLocaleString("en")}</span>
            <p>
              {variable && (
                <>
                  <code>{variable}</code>:{" "}
                </>
              )}
              {message}
            </p>
          </li>
        ))}
      </ol>
    </div>
  );
}
