import { hex } from "@tv/sim";
import type { VNode } from "preact";
import type { MemoryPlace, MemoryView } from "../../session/views/memory.js";
import { useBench } from "../bench.js";
import { Choice, Entry, plainOptions } from "../controls.js";
import { Icon } from "../icon.js";
import { useEarlier, useView } from "../use-view.js";
import { useViewState, useWrite } from "./view-state.js";

const ROW = 16;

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
  const write = useWrite();
  const { memory } = useViewState();
  const { space: wanted, addresses } = memory.value;
  const view = useView((instruments) => instruments.memory(wanted, addresses[wanted] ?? 0), [memory.value]);
  if (!view) return null;
  const { space, spaces, start, bytes, regions, writable } = view;
  const show = (place: MemoryPlace): void =>
    void (memory.value = { space: place.space, addresses: { ...addresses, [place.space]: place.address } });
  const go = (address: number): void => show({ space, address });
  const find = (text: string): Promise<boolean> =>
    send(async ({ instruments }) => show(await instruments.placeOf(space, text)));
  const address = Math.min(addresses[space] ?? 0, start + bytes.length - 1);
  const byte = `${space}[0x${hex(address)}]`;
  return (
    <div class="stack">
      <div class="row">
        <Choice
          label="Memory"
          quiet
          value={space}
          options={plainOptions(spaces)}
          onChange={(it) => (memory.value = { space: it, addresses })}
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
      {writable && (
        <Entry
          label={`New value of ${byte}`}
          placeholder="Hexadecimal, as 2A"
          action="Write"
          onEnter={(text) => write((instruments) => instruments.setByte({ space, address }, text))}
        >
          <code>{byte} =</code>
        </Entry>
      )}
      <Dump view={view} address={address} onChoose={go} />
    </div>
  );
}
