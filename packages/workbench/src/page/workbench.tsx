import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "./bench.js";
import { Choice, plainOptions } from "./controls.js";
import { Files } from "./files.js";
import { Icon } from "./icon.js";
import { Inside } from "./inside/inside.js";
import { Masthead } from "./masthead.js";
import { DropTarget } from "./opening.js";
import { useKeyboard } from "./set/keys.js";
import { Notices } from "./set/notices.js";
import { Remote } from "./set/remote.js";
import { Television } from "./set/television.js";
import { Terminal } from "./set/terminal.js";
import { Tips } from "./set/tips.js";
import { Transport } from "./set/transport.js";
import { Knobs } from "./signal/knobs.js";
import { Scope } from "./signal/scope.js";
import type { PageSettings, Stored } from "./storage.js";
import { useStatus } from "./use-view.js";

function Messages(): VNode {
  const { message } = useBench();
  const { text, bad } = message.value ?? {};
  return (
    <div class="messages" role="status">
      {text && (
        <p class={bad ? "message bad" : "message"} role={bad ? "alert" : undefined}>
          <span>{text}</span>
          <button class="round" aria-label="Dismiss" onClick={() => (message.value = undefined)}>
            <Icon name="close" />
          </button>
        </p>
      )}
    </div>
  );
}

function PartChoice(): VNode {
  const { demo, order } = useBench();
  const [part, about] = [useStatus((it) => it.part), useStatus((it) => it.about)];
  return (
    <>
      {demo.parts.length > 1 && (
        <Choice
          label="Part"
          quiet
          value={part}
          options={plainOptions(demo.parts)}
          onChange={(it) => order(({ session }) => session.choosePart(it))}
        />
      )}
      <p class="about">{about}</p>
    </>
  );
}

export function Workbench({ home, settings }: { home: string; settings: Stored<PageSettings> }): VNode {
  const bench = useBench();
  const { demo } = bench;
  const [inside, setInside] = useState(settings.value.inside ?? false);
  const hasAerial = useStatus(({ has }) => has.aerial);
  const hasScreen = useStatus(({ has }) => has.screen);
  const hasTerminal = useStatus(({ has }) => has.terminal);
  const hasControls = useStatus(({ has }) => has.controls);
  useKeyboard();
  const toggle = (): void => {
    settings.change({ inside: !inside });
    setInside(!inside);
    // In a narrow window it opens below the set, out of sight.
    requestAnimationFrame(() => document.querySelector(".inside")?.scrollIntoView({ block: "nearest" }));
  };
  return (
    <>
      <Masthead home={home} settings={settings}>
        <h1>{demo.title}</h1>
        <PartChoice />
        <button class="switch" role="switch" aria-checked={inside} onClick={toggle}>
          Inside
        </button>
      </Masthead>
      <main class={inside ? "bench opened" : "bench"}>
        <div class="stage">
          {hasTerminal && !hasScreen ? <Terminal /> : <Television />}
          {(hasScreen || hasControls) && <Remote />}
          <div class="under">
            <Notices />
            <Transport />
            {hasTerminal && hasScreen && <Terminal />}
            {(hasScreen || hasControls) && <Tips />}
          </div>
          {hasAerial && <Knobs />}
          {hasAerial && <Scope />}
        </div>
        {inside && <Inside settings={settings} />}
        <Files />
      </main>
      <DropTarget text="Drop it on the set" onFiles={(files) => bench.load(files)} />
      <Messages />
    </>
  );
}
