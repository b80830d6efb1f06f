import type { VNode } from "preact";
import type { Named } from "../../session/views/code.js";
import { useBench } from "../bench.js";
import { Entry, Group } from "../controls.js";
import { Icon } from "../icon.js";
import { useEarlier } from "../use-view.js";
import { useViewState, useWrite } from "./view-state.js";

/** One `=`, as against a comparison. */
const ASSIGNMENT = /^([^=!<>]+)=([^=].*)$/;

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): VNode {
  return (
    <button class="remove" aria-label={`Remove ${what}`} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}

export function Values({ values, onRemove }: { values: readonly Named[]; onRemove?: (index: number) => void }): VNode {
  const earlier = new Map(useEarlier(values).map(({ name, text }) => [name, text]));
  return (
    <ul class="list values">
      {values.map(({ name, text, note }, index) => (
        <li key={index}>
          <span class="name">{name}</span>
          <span
            class={(earlier.get(name) ?? text) === text ? "value" : "value changed"}
            title={note ? `${text} (${note})` : text}
          >
            {text}
            {note && " ?"}
          </span>
          {onRemove && <RemoveButton what={name} onClick={() => onRemove(index)} />}
        </li>
      ))}
    </ul>
  );
}

/** Expressions to keep an eye on. An assignment is carried out, and its variable is shown. */
export function Watches({ values }: { values: readonly Named[] }): VNode {
  const { player } = useBench();
  const { watches } = useViewState();
  const write = useWrite();
  const enter = async (text: string): Promise<boolean> => {
    const [, name = text, value] = ASSIGNMENT.exec(text) ?? [];
    const watch = await player.instruments.watch(name.trim());
    if (value && !(await write((instruments) => instruments.set(name, value, watch.scope)))) return false;
    const others = watches.value.filter((it) => it.text !== watch.text);
    watches.value = [...others, watch];
    return true;
  };
  return (
    <Group title="Expressions">
      <Values values={values} onRemove={(index) => (watches.value = watches.value.toSpliced(index, 1))} />
      <Entry label="Expression or assignment" placeholder="P1 & 4, or x = 5" action="Show" onEnter={enter} />
    </Group>
  );
}
