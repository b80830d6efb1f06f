import type { Location } from "@tv/debugger";
import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useViewState } from "./view-state.js";

/** An address as `Symbols.find` takes it. */
export const addressOf = ({ address, bank }: Location): string =>
  `0x${bank === undefined ? "" : bank.toString(16)}${hex(address, 4)}`;

export const samePlace = (a?: Location, b?: Location): boolean =>
  a !== undefined && a.address === b?.address && (a.bank ?? 0) === (b.bank ?? 0);

export function placeText(location: Location): string {
  const { function: inside, file, line } = location;
  const place = file ? `${file}:${line}` : addressOf(location);
  return inside ? `${inside} at ${place}` : place;
}

/** A place in the program, which leads to its line and its instruction, and marks them. */
export function Place({ location }: { location: Location }): VNode {
  const { marked } = useViewState();
  return (
    <button class="place link" title={location.comment} onClick={() => (marked.value = { ...location })}>
      {placeText(location)}
      {location.comment && <span class="comment"> ; {location.comment}</span>}
    </button>
  );
}
