import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { withoutMosaics } from "../../screen-words.js";
import { useBench } from "../bench.js";
import { PictureCanvas } from "../controls.js";
import { Icon } from "../icon.js";
import { useKeys, useStatus } from "../use-view.js";
import { Key } from "./key.js";

const PANEL = [
  ["menu", "menu", "menu"],
  ["volume-", "volume down", "vol −"],
  ["volume+", "volume up", "vol +"],
  ["channel-", "channel down", "ch −"],
  ["channel+", "channel up", "ch +"],
  ["standby", "standby", "standby"],
];

/** Text must stand this long before it is read out. */
const SETTLE_MILLISECONDS = 500;
/** A teletext header has a running clock, and numbers that roll. */
const CLOCK = /\d\d[:.]\d\d[:./]\d\d\s*$/;

/** The screen's text, for screen readers. A row with a clock can be read, but is not announced. */
function ScreenText(): VNode {
  const header = useStatus(({ text }) => withoutMosaics(text.filter((row) => CLOCK.test(row))));
  const body = useStatus(({ text }) => withoutMosaics(text.filter((row) => !CLOCK.test(row))));
  const [settled, setSettled] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setSettled(body), SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [body]);
  return (
    <section class="unseen" aria-label="Text on the screen">
      <p>{header}</p>
      <pre aria-live="polite" aria-atomic="true">
        {settled}
      </pre>
    </section>
  );
}

function LivePicture(): VNode {
  return <PictureCanvas picture={useBench().picture.value} label="The television's screen" />;
}

function Tube(): VNode {
  const { pointer, marked } = useBench();
  const tube = useRef<HTMLDivElement>(null);
  const point = ({ clientX, clientY }: PointerEvent): void => {
    const box = tube.current?.getBoundingClientRect();
    if (box) pointer.value = { x: (clientX - box.left) / box.width, y: (clientY - box.top) / box.height };
  };
  const mark =
    marked.value && Object.fromEntries(Object.entries(marked.value).map(([side, share]) => [side, `${100 * share}%`]));
  return (
    <div ref={tube} class="tube" onPointerMove={point} onPointerDown={point}>
      <LivePicture />
      {mark && <div class="mark" style={mark} />}
    </div>
  );
}

function FrontKeys(): VNode | null {
  const own = useKeys().panel?.map((key) => key.replace("panel:", ""));
  const keys = own?.map((name) => [name, name, name]) ?? PANEL;
  if (keys.length === 0) return null;
  return (
    <div class="front-keys" role="group" aria-label="Front panel">
      {keys.map(([name, label, text]) => (
        <Key key={name} name={`panel:${name}`} label={`front panel ${label}`}>
          {text}
        </Key>
      ))}
    </div>
  );
}

export function Television(): VNode {
  const { order } = useBench();
  const lamp = useStatus(({ state, standby }) => (state === "off" ? "off" : standby ? "standby" : "on"));
  const on = lamp !== "off";
  const part = useStatus((status) => status.part);
  return (
    <section class={on ? "television on" : "television"} aria-label="Television">
      <Tube />
      <ScreenText />
      <div class="chin">
        <span class="badge">{part}</span>
        <span class="grille" />
        <FrontKeys />
        <span class={`lamp ${lamp}`} role="img" aria-label={`Lamp: ${lamp}`} />
        <button
          class="mains"
          aria-label="Power"
          title="Power"
          aria-pressed={on}
          onClick={() => order((player) => player.power(!on))}
        >
          <Icon name="power" />
        </button>
      </div>
    </section>
  );
}
