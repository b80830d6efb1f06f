import type { Location } from "@tv/debugger";
import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useBench } from "../bench.js";

/** An address as `Symbols.find` takes it. */
export const addressOf = ({ address, bank = 0 }: Location): string => `0x${bank || ""}${hex(address, 4)}`;

export function placeText(location: Location): string {
  const { function: inside, file, line } = location;
  const place = file ? `${file}:${line}` : addressOf(location);
  return inside ? `${inside} at ${place}` : place;
}

/** A place in the program, which leads to its source. */
export function Place({ location }: { location: Location }): VNode {
  const { wanted } = useBench();
  if (!location.file) return <span class="place">{placeText(location)}</span>;
  return (
    <button class="place link" onClick={() => (wanted.value = { ...location })}>
      {placeText(location)}
    </button>
  );
}
