import { hex } from "@tv/sim";
import type { VNode } from "preact";
import type { StateView } from "../../session/views/code.js";
import { Group } from "../controls.js";
import { useEarlier, useStatus, useView } from "../use-view.js";
import { Breakpoints } from "./breakpoints.js";
import { Disassembly } from "./disassembly.js";
import { Place } from "./place.js";
import { Source } from "./source.js";
import { Values, Watches } from "./values.js";
import { useViewState } from "./view-state.js";

function CpuRegisters({ registers }: Pick<StateView, "registers">): VNode {
  const earlier = useEarlier(registers);
  return (
    <dl class="cpu">
      {registers.map(({ name, value }, index) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd class={value === earlier[index].value ? undefined : "changed"}>{hex(value, name === "DPTR" ? 4 : 2)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function CodeTab(): VNode | null {
  const watches = useViewState().watches.value;
  const hasLines = useStatus((status) => status.hasLines);
  const view = useView((instruments) => instruments.state(watches), [watches]);
  if (!view) return null;
  return (
    <div class="code">
      <div class="program">
        {hasLines ? (
          <Source />
        ) : (
          <p class="empty">
            Drop the program's symbols (a .cdb, OMF or .M51 file) and C files here to see its source, or a .labels file
            to see your own names.
          </p>
        )}
        <Disassembly />
      </div>
      <div class="state">
        <CpuRegisters registers={view.registers} />
        <Breakpoints />
        <Watches values={view.watches} />
        <Group title="Calls">
          <ol class="list">
            {view.calls.map((location, depth) => (
              <li key={depth}>
                <Place location={location} />
              </li>
            ))}
          </ol>
        </Group>
        {view.locals.length > 0 && (
          <Group title="Locals">
            <Values values={view.locals} />
          </Group>
        )}
        {view.globals.length > 0 && (
          <Group title="Globals">
            <Values values={view.globals} />
          </Group>
        )}
      </div>
    </div>
  );
}
