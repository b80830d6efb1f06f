import type { Breakpoint } from "@tv/debugger";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Check, Choice, Entry, Group } from "../controls.js";
import { RemoveButton } from "./values.js";

const KINDS: Readonly<Record<Breakpoint["kind"], string>> = {
  code: "at",
  change: "change",
  write: "write",
  read: "read",
  access: "access",
};

export function Breakpoints(): VNode {
  const { status, send, order } = useBench();
  const [kind, setKind] = useState<Breakpoint["kind"]>("code");
  const add = (entered: string): Promise<boolean> => {
    const [text, condition] = entered.split(/\s+if\s+/);
    return send(({ instruments }) => instruments.addBreakpoint(kind, text, condition));
  };
  return (
    <Group title="Breakpoints">
      <ul class="list">
        {status.value.breakpoints.map(({ id, text, condition, enabled, kind: its, i2c }) => (
          <li key={id}>
            <Check
              label={`${its === "code" || i2c ? "" : `${its} of `}${text.replace(/^\$/, "")}${condition ? ` if ${condition}` : ""}`}
              checked={enabled}
              onChange={(on) => order(({ instruments }) => instruments.enableBreakpoint(id, on))}
            />
            <RemoveButton what={text} onClick={() => order(({ instruments }) => instruments.removeBreakpoint(id))} />
          </li>
        ))}
      </ul>
      <Entry
        label="Breakpoint, and any condition after if"
        placeholder={kind === "code" ? "main if R7" : "eeprom[5]"}
        action="Add"
        onEnter={add}
      >
        <Choice
          label="Kind of breakpoint"
          quiet
          value={kind}
          options={Object.entries(KINDS) as [Breakpoint["kind"], string][]}
          onChange={setKind}
        />
      </Entry>
    </Group>
  );
}
