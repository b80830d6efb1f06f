/** The controls that move the set through time, either way. */
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Player, Status } from "../../worker/player.js";
import { useBench } from "../bench.js";
import { Choice, Slider } from "../controls.js";
import type { Far } from "../far.js";
import { Icon, type IconName } from "../icon.js";
import { PauseButton } from "../set/transport.js";
import { Place, placeText } from "./place.js";

interface Move {
  readonly label: string;
  readonly text?: string;
  readonly icon?: IconName;
  readonly shortcut?: string;
  readonly go: (player: Far<Player>, byLines: boolean) => Promise<void>;
}

const MOVES: readonly Move[] = [
  { label: "Run backwards", icon: "rewind", shortcut: "Shift+F8", go: (player) => player.stepBack("continue") },
  {
    label: "Step back",
    text: "Back",
    icon: "back",
    shortcut: "Shift+F10",
    go: (player, byLines) => player.stepBack(byLines ? "next" : "instruction"),
  },
  {
    label: "Step over",
    text: "Over",
    icon: "over",
    shortcut: "F10",
    go: (player, byLines) => player.step(byLines ? "next" : "next-instruction"),
  },
  {
    label: "Step into",
    text: "Into",
    icon: "into",
    shortcut: "F11",
    go: (player, byLines) => player.step(byLines ? "step" : "instruction"),
  },
  { label: "Step out", text: "Out", icon: "out", shortcut: "Shift+F11", go: (player) => player.step("finish") },
  { label: "Run to the next scan line", text: "Line", go: (player) => player.step("line") },
  { label: "Run to the next field", text: "Field", go: (player) => player.step("field") },
];

function story({ state, stop, location, culprit, breakpoints }: Status): ComponentChildren {
  if (state !== "paused" || !location) return state === "off" ? "Switched off" : "Running";
  const place = placeText(location);
  const link = culprit && <Place location={culprit.location} />;
  switch (stop?.reason) {
    case "breakpoint":
      return `Breakpoint in ${place}`;
    case "watchpoint": {
      if (breakpoints.find(({ id }) => id === stop.id)?.i2c)
        return (
          <>
            Transfer {stop.value}, in {link}
          </>
        );
      const change = stop.before === stop.value ? `= ${stop.value}` : `${stop.before} → ${stop.value}`;
      return (
        <>
          Watchpoint: {culprit?.variable} {change}, by {link}
        </>
      );
    }
    case "finding":
      return (
        <>
          Finding {stop.finding.rule}
          {culprit?.variable && ` of ${culprit.variable}`}, by {link}
        </>
      );
    case "start":
      return `Start of history, in ${place}`;
    default:
      return `Paused in ${place}`;
  }
}

/** Going far back takes a moment, so only the hand's latest position is sought. */
function Timeline(): VNode {
  const { status, send } = useBench();
  const { seconds, history, state } = status.value;
  const queue = useRef<{ busy?: boolean; next?: number }>({}).current;
  const seek = async (): Promise<void> => {
    queue.busy = true;
    while (queue.next !== undefined) {
      const time = queue.next;
      queue.next = undefined;
      await send((player) => player.seek(time));
    }
    queue.busy = false;
  };
  const move = (time: number): void => {
    queue.next = time;
    if (!queue.busy) void seek();
  };
  return (
    <fieldset disabled={state === "off"}>
      <Slider
        label="Time"
        value={seconds}
        limits={[history.start, history.end]}
        step={0.01}
        describe={(it) => `${it.toFixed(3)} s`}
        onChange={move}
      />
    </fieldset>
  );
}

export function Stepper(): VNode {
  const bench = useBench();
  const status = bench.status.value;
  const [unit, setUnit] = useState<"line" | "instruction">("line");
  const byLines = unit === "line" && status.hasLines;
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const keys = `${event.shiftKey ? "Shift+" : ""}${event.key}`;
      const move = MOVES.find(({ shortcut }) => shortcut === keys);
      if (!move && keys !== "F8") return;
      event.preventDefault();
      bench.order((player) => move?.go(player, byLines) ?? player.pause(bench.status.value.state !== "paused"));
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, [byLines]);
  return (
    <div class="stepper">
      <div class="row">
        <PauseButton />
        <div class="joined" role="group" aria-label="Steps">
          {MOVES.map(({ label, text, icon, shortcut, go }) => (
            <button
              key={label}
              aria-label={label}
              title={shortcut ? `${label} (${shortcut})` : label}
              disabled={status.state === "off"}
              onClick={() => bench.order((player) => go(player, byLines))}
            >
              {icon && <Icon name={icon} />}
              {text}
            </button>
          ))}
        </div>
        {status.hasLines && (
          <Choice
            label="Step by"
            quiet
            value={unit}
            options={[
              ["line", "by C line"],
              ["instruction", "by opcode"],
            ]}
            onChange={setUnit}
          />
        )}
      </div>
      <Timeline />
      <p class="story">
        <strong role="status">{story(status)}</strong>
        <span class="reading">
          cycle {status.cycles.toLocaleString("en")} · field {status.beam.field} · line {status.beam.line}
        </span>
      </p>
    </div>
  );
}
