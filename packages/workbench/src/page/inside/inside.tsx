import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Status } from "../../worker/player.js";
import { useBench } from "../bench.js";
import type { PageSettings, Stored } from "../storage.js";
import { useStatus } from "../use-view.js";
import { CodeTab } from "./code-tab.js";
import { DisplayTab } from "./display-tab.js";
import { FindingsTab } from "./findings-tab.js";
import { I2cTab } from "./i2c-tab.js";
import { MemoryTab } from "./memory-tab.js";
import { PinsTab } from "./pins-tab.js";
import { ProfileTab } from "./profile-tab.js";
import { RegistersTab } from "./registers-tab.js";
import { Stepper } from "./stepper.js";
import { useViewState } from "./view-state.js";

const TABS: readonly { name: string; needs?: keyof Status["has"]; Tab: () => VNode | null }[] = [
  { name: "Code", needs: "cpu", Tab: CodeTab },
  { name: "Registers", needs: "registers", Tab: RegistersTab },
  { name: "Memory", Tab: MemoryTab },
  { name: "Display", Tab: DisplayTab },
  { name: "Pins", Tab: PinsTab },
  { name: "I2C", needs: "i2c", Tab: I2cTab },
  { name: "Profile", needs: "cpu", Tab: ProfileTab },
  { name: "Findings", Tab: FindingsTab },
];

const ARROWS: Readonly<Partial<Record<string, number>>> = { ArrowLeft: -1, ArrowRight: 1 };

/** The back of the set, taken off. */
export function Inside({ settings }: { settings: Stored<PageSettings> }): VNode {
  const bench = useBench();
  const { has } = bench.status.peek();
  const findings = useStatus((status) => status.findings);
  const [chosen, setChosen] = useState(settings.value.tab);
  const tabs = TABS.filter(({ needs }) => !needs || has[needs]);
  const open = tabs.find(({ name }) => name === chosen) ?? tabs[0];
  const choose = (tab: string): void => {
    settings.change({ tab });
    setChosen(tab);
  };
  const { marked } = useViewState();
  const link = marked.value;
  const moment = useStatus(({ state, cycles }) => (state === "paused" ? cycles : state));
  useEffect(() => void (marked.value = undefined), [moment]);
  useEffect(() => link && choose("Code"), [link]);
  const steer = ({ key }: KeyboardEvent): void => {
    if (!ARROWS[key]) return;
    const { name } = tabs[(tabs.indexOf(open) + ARROWS[key] + tabs.length) % tabs.length];
    choose(name);
    document.getElementById(`tab-${name}`)?.focus();
  };
  return (
    <section class="inside panel" aria-label="Inside the set">
      {has.cpu && <Stepper />}
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={steer}>
        {tabs.map(({ name }) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === open.name}
            tabIndex={name === open.name ? 0 : -1}
            onClick={() => choose(name)}
          >
            {name}
            {name === "Findings" && findings > 0 && <span class="count">{findings}</span>}
          </button>
        ))}
      </div>
      <div class="tab" role="tabpanel" aria-labelledby={`tab-${open.name}`}>
        <open.Tab />
      </div>
    </section>
  );
}
