/** One wire of a value change dump (IEEE 1364, 18), as logic analysers and simulators write them. */
import { decodeText, InputError } from "@tv/sim";
import { unknownName } from "../nearest.js";
import type { Waveform } from "../set/description.js";
import { MOST } from "../set/schema.js";

const UNITS: Readonly<Record<string, number>> = { s: 1, ms: 1e3, us: 1e6, ns: 1e9, ps: 1e12, fs: 1e15 };

/** The identifier of a wire of one bit, by its name in any letter case. */
function identifierOf(header: string, signal: string | undefined): string {
  const wires = [...header.matchAll(/\$var\s+\S+\s+1\s+(\S+)\s+([^$]*)\$end/g)].map(([, id, name]) => ({
    id,
    name: name.trim(),
  }));
  const names = wires.map(({ name }) => name);
  if (wires.length === 0) throw new InputError("it has no signal of one bit");
  if (signal === undefined && wires.length > 1)
    throw new InputError(`say which "signal": it has ${names.slice(0, 20).join(", ")}`);
  const wanted = signal ?? names[0];
  const wire =
    wires.find(({ name }) => name === wanted) ?? wires.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!wire) throw unknownName("signal", wanted, names);
  return wire.id;
}

/**
 * The edges of one signal, in seconds from the dump's time 0. An unknown or floating level counts as high.
 * @param signal - May be left out if the dump has only one.
 */
export function readVcd(file: Uint8Array | string, signal?: string): Waveform {
  const text = decodeText(file);
  const headerEnd = text.indexOf("$enddefinitions");
  if (headerEnd < 0) throw new InputError("it is no VCD file; sigrok-cli -O vcd makes one of a capture");
  const header = text.slice(0, headerEnd);
  const scale = /\$timescale\s+(\d+)\s*([munpf]?s)\b/i.exec(header);
  if (!scale) throw new InputError("it has no $timescale");
  const id = identifierOf(header, signal);

  const edges: number[] = [];
  let first: 0 | 1 | undefined;
  let time = 0;
  const change = (value: string): void => {
    const level = value === "0" ? 0 : 1;
    first ??= level;
    if (level === (first + edges.length) % 2) return;
    if (edges.push(time) > MOST.edges)
      throw new InputError(`the signal has more than the limit of ${MOST.edges} edges`);
  };
  const changes = /\$comment[^]*?(?:\$end|$)|#(\S*)|[bBrR](\S+)\s+(\S+)|(\S)(\S*)/g;
  changes.lastIndex = headerEnd;
  for (const { 1: stamp, 2: vector, 3: vectorId, 4: value, 5: valueId, index } of text.matchAll(changes)) {
    if (stamp !== undefined) {
      const next = (Number(stamp) * Number(scale[1])) / UNITS[scale[2].toLowerCase()];
      if (!(next >= time)) {
        throw new InputError(`the time #${stamp.slice(0, 30)} does not follow the one before`, {
          line: text.slice(0, index).split("\n").length,
        });
      }
      time = next;
    } else if (vectorId === id) change(vector.slice(-1));
    else if (valueId === id && value !== "$") change(value);
  }
  return { level: first ?? 1, edges };
}
