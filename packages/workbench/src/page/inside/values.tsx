import type { VNode } from "preact";
import type { Named } from "../../worker/instruments.js";
import { useBench } from "../bench.js";
import { Entry, Group } from "../controls.js";
import { Icon } from "../icon.js";
import { useEarlier } from "../use-view.js";

/** One `=`, as against a comparison. */
const ASSIGNMENT = /^([^=!<>]+)=([^=].*)$/;

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): VNode {
  return (
    <button class="remove" aria-label={`Remove ${what}`} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}

export function Values({ values, onRemove }: { values: readonly Named[]; onRemove?: (name: string) => void }): VNode {
  const earlier = new Map(useEarlier(values).map(({ name, text }) => [name, text]));
  return (
    <ul class="list values">
      {values.map(({ name, text }, index) => (
        <li key={index}>
          <span class="name">{name}</span>
          <span class={(earlier.get(name) ?? text) === text ? "value" : "value changed"} title={text}>
            {text}
          </span>
          {onRemove && <RemoveButton what={name} onClick={() => onRemove(name)} />}
        </li>
      ))}
    </ul>
  );
}

/** Expressions to keep an eye on. An assignment is carried out, and its variable is shown. */
export function Watches({ values }: { values: readonly Named[] }): VNode {
  const { watches, send } = useBench();
  const enter = async (text: string): Promise<boolean> => {
    const [, name = text, value] = ASSIGNMENT.exec(text) ?? [];
    if (value && !(await send(({ instruments }) => instruments.set(name, value)))) return false;
    watches.value = [...new Set([...watches.value, name.trim()])];
    return true;
  };
  return (
    <Group title="Expressions">
      <Values values={values} onRemove={(name) => (watches.value = watches.value.filter((it) => it !== name))} />
      <Entry label="Expression or assignment" placeholder="P1 & 4, or x = 5" action="Show" onEnter={enter} />
    </Group>
  );
}
