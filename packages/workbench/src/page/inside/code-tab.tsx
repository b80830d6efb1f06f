import { hex } from "@tv/sim";
import type { VNode } from "preact";
import type { CodeView } from "../../worker/instruments.js";
import { useBench } from "../bench.js";
import { Group } from "../controls.js";
import { useEarlier, useStatus, useView } from "../use-view.js";
import { Breakpoints } from "./breakpoints.js";
import { Gutter } from "./gutter.js";
import { addressOf, Place } from "./place.js";
import { Source } from "./source.js";
import { Values, Watches } from "./values.js";

function Disassembly({ listing }: Pick<CodeView, "listing">): VNode {
  const { breakpoints, state } = useBench().status.value;
  return (
    <div class="listing disassembly" tabIndex={0} role="group" aria-label="Disassembly">
      {listing.map(({ location, bytes, text }, index) => {
        const place = addressOf(location);
        const startsLine = location.file && location.line !== listing[index - 1]?.location.line;
        return (
          <div key={index} class="line" aria-current={index === 0 && state === "paused" ? "step" : undefined}>
            <Gutter
              place={place}
              breakpoint={breakpoints.find((it) => it.location && addressOf(it.location) === place)}
            >
              {place.slice(2)}
            </Gutter>
            <code>
              <span class="comment">
                {Array.from(bytes, (byte) => hex(byte))
                  .join(" ")
                  .padEnd(10)}
              </span>
              {text.padEnd(26)}
              <span class="comment">
                {startsLine ? `${location.file}:${location.line}` : location.offset === 0 && location.function}
              </span>
            </code>
          </div>
        );
      })}
    </div>
  );
}

function CpuRegisters({ registers }: Pick<CodeView, "registers">): VNode {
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
  const watches = useBench().watches.value;
  const hasLines = useStatus((status) => status.hasLines);
  const view = useView((instruments) => instruments.code(watches), [watches]);
  if (!view) return null;
  return (
    <div class="code">
      <div class="program">
        {hasLines ? (
          <Source />
        ) : (
          <p class="empty">Drop the program's .cdb and C files on the page to see its source.</p>
        )}
        <Disassembly listing={view.listing} />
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
