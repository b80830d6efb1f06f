import type { ComponentChildren, VNode } from "preact";
import { useBench } from "../bench.js";

interface GutterProps {
  /** As a breakpoint is given, such as `main.c:42`. */
  place: string;
  /** Whether there is one. */
  set: boolean;
  children: ComponentChildren;
}

/** A line's number or address, which sets and clears a breakpoint there. The list of breakpoints does so by keyboard. */
export function Gutter({ place, set, children }: GutterProps): VNode {
  const { order } = useBench();
  return (
    <button
      class="gutter"
      tabIndex={-1}
      aria-label={`Break at ${place}`}
      aria-pressed={set}
      onClick={() => order(({ instruments }) => instruments.toggleBreakpoint(place))}
    >
      {children}
    </button>
  );
}
