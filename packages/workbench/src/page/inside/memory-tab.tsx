import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { MemoryView } from "../../session/views/memory.js";
import { useBench } from "../bench.js";
import { Choice, Entry, plainOptions } from "../controls.js";
import { Icon } from "../icon.js";
import { useEarlier, useView } from "../use-view.js";

const ROW = 16;
const ADDRESS = /^(?:0x([\da-f]+)|([\da-f]+)h?)$/i;

/** Without the top bit, which in page memory is parity. */
const letterOf = (byte: number): string => String.fromCharCode(byte & 0x7f).replace(/[^ -~]/, "·");

function Dump({
  view,
  address,
  onChoose,
}: {
  view: MemoryView;
  address: number;
  onChoose: (address: number) => void;
}): VNode {
  const earlier = useEarlier(view);
  const { space, start, bytes } = view;
  const before = earlier.space === space && earlier.start === start ? earlier.bytes : bytes;
  const classOf = (at: number): string =>
    `${bytes[at] === before[at] ? (bytes[at] ? "" : "zero") : "changed"} ${start + at === address ? "chosen" : ""}`;
  const rows = Array.from({ length: Math.ceil(bytes.length / ROW) }, (_, row) => row * ROW);
  return (
    <div class="dump" tabIndex={0} role="group" aria-label={`Bytes of ${space}`}>
      <table>
        <tbody>
          {rows.map((first) => (
            <tr key={first}>
              <th scope="row">{hex(start + first, 4)}</th>
              {Array.from(bytes.subarray(first, first + ROW), (byte, column) => (
                <td key={column} class={classOf(first + column)} onClick={() => onChoose(start + first + column)}>
                  {hex(byte)}
                </td>
              ))}
              <td class="letters">{Array.from(bytes.subarray(first, first + ROW), letterOf).join("")}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function MemoryTab(): VNode | null {
  const { send } = useBench();
  const [place, setPlace] = useState({ space: "", address: 0 });
  const view = useView((instruments) => instruments.memory(place.space, place.address), [place]);
  if (!view) return null;
  const { space, spaces, start, bytes, regions, writable } = view;
  const go = (address: number): void => setPlace({ space, address });
  const find = (text: string): boolean | Promise<boolean> => {
    const [, prefixed, plain] = ADDRESS.exec(text) ?? [];
    if (!prefixed && !plain) return send(async ({ instruments }) => setPlace(await instruments.placeOf(text)));
    go(parseInt(prefixed || plain, 16));
    return true;
  };
  const byte = `${space}[0x${hex(place.address)}]`;
  return (
    <div class="stack">
      <div class="row">
        <Choice
          label="Memory"
          quiet
          value={space}
          options={plainOptions(spaces)}
          onChange={(it) => setPlace({ space: it, address: 0 })}
        />
        <div class="joined">
          <button aria-label="Lower addresses" onClick={() => go(Math.max(0, start - 1))}>
            <Icon name="left" />
          </button>
          <button aria-label="Higher addresses" onClick={() => go(start + bytes.length)}>
            <Icon name="right" />
          </button>
        </div>
        <Entry label="Hexadecimal address or variable" placeholder="Address or variable" action="Go" onEnter={find} />
      </div>
      {regions.length > 0 && (
        <div class="row">
          {regions.map(({ owner, start: first }) => (
            <button key={first} class="link" onClick={() => go(first)}>
              {owner} {hex(first, 4)}H
            </button>
          ))}
        </div>
      )}
      <Dump view={view} address={place.address} onChoose={go} />
      {writable && (
        <Entry
          label={`New value of ${byte}`}
          placeholder="0x2A"
          action="Write"
          onEnter={(text) => send(({ instruments }) => instruments.set(byte, text))}
        >
          <code>{byte} =</code>
        </Entry>
      )}
    </div>
  );
}
