/** Every register of the chip, from its blocks' tables. */
import type { RegisterView } from "@tv/debugger";
import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Entry, Group } from "../controls.js";
import { useEarlier, useView } from "../use-view.js";
import { useWrite } from "./view-state.js";

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

const idOf = ({ space, address }: RegisterView): string => `${space} ${address}`;
const bitsOf = (mask: number): number[] => BITS.filter((bit) => mask & (1 << bit));
const textOf = ({ name, about, owners, fields, address }: RegisterView): string =>
  [name, about, hex(address), ...owners, ...fields.map((it) => it.name)].join(" ").toLowerCase();

function Detail({ register }: { register: RegisterView }): VNode {
  const { order, status } = useBench();
  const write = useWrite();
  const { name, about, space, address, value, reset, fields } = register;
  return (
    <div class="detail">
      <h3>
        {name} <span class="reading">{hex(value)}H</span>
      </h3>
      <p>
        {about}. At {hex(address)}H in {space}; {hex(reset)}H after a reset.
      </p>
      <div class="bits" role="img" aria-label={`Binary ${value.toString(2)}`}>
        {BITS.map((bit) => (
          <span key={bit} class={value & (1 << bit) ? "set" : undefined}>
            {(value >> bit) & 1}
          </span>
        ))}
      </div>
      <dl class="fields">
        {fields.map((field) => {
          const bits = bitsOf(field.mask);
          return (
            <div key={field.name}>
              <dt>
                <span class="reading">{bits.length > 1 ? `${bits[0]}–${field.shift}` : field.shift}</span> {field.name}{" "}
                <b>{field.value}</b>
              </dt>
              <dd>
                {field.about}
                {field.access !== "read-write" && ` (${field.access})`}
              </dd>
            </div>
          );
        })}
      </dl>
      {status.value.has.cpu && (
        <>
          <Entry
            label={`New value of ${name}`}
            placeholder={`Hexadecimal, as ${hex(value)}`}
            action="Write"
            onEnter={(text) => write((instruments) => instruments.setByte({ space, address }, text))}
          />
          <button onClick={() => order(({ instruments }) => instruments.addBreakpoint("write", `$${name}`))}>
            Stop at each write
          </button>
        </>
      )}
    </div>
  );
}

export function RegistersTab(): VNode {
  const [filter, setFilter] = useState("");
  const [chosen, setChosen] = useState<string>();
  const registers = useView((instruments) => instruments.registers());
  const earlier = new Map(useEarlier(registers)?.map((it) => [idOf(it), it.value]));
  const shown = registers?.filter((it) => textOf(it).includes(filter.trim().toLowerCase())) ?? [];
  const open = shown.find((it) => idOf(it) === chosen) ?? shown.find(({ fields }) => fields.length > 0) ?? shown.at(0);
  const owners = [...new Set(shown.map((it) => it.owners[0]))];
  const button = (register: RegisterView): VNode => (
    <button
      key={idOf(register)}
      title={register.about}
      aria-pressed={register === open}
      onClick={() => setChosen(idOf(register))}
    >
      <span>{register.name}</span>
      <b class={(earlier.get(idOf(register)) ?? register.value) === register.value ? undefined : "changed"}>
        {hex(register.value)}
      </b>
    </button>
  );
  return (
    <div class="registers">
      <div class="all">
        <input
          type="search"
          aria-label="Find a register or a bit"
          placeholder="Find a register or a bit"
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        {owners.map((owner) => (
          <Group key={owner} title={owner}>
            <div class="chips">{shown.filter((it) => it.owners[0] === owner).map(button)}</div>
          </Group>
        ))}
      </div>
      {open && <Detail register={open} />}
    </div>
  );
}
