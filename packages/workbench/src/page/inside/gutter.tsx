import type { Breakpoint } from "@tv/debugger";
import type { ComponentChildren, VNode } from "preact";
import { useBench } from "../bench.js";

interface GutterProps {
  /** As a breakpoint is given, such as `main.c:42`. */
  place: string;
  breakpoint: Breakpoint | undefined;
  children: ComponentChildren;
}

/** A line's number or address, which sets and clears a breakpoint there. The list of breakpoints does so by keyboard. */
export function Gutter({ place, breakpoint, children }: GutterProps): VNode {
  const { order } = useBench();
  const toggle = (): void =>
    order(({ instruments }) =>
      breakpoint ? instruments.removeBreakpoint(breakpoint.id) : instruments.addBreakpoint("code", place),
    );
  return (
    <button
      class="gutter"
      tabIndex={-1}
      aria-label={`Break at ${place}`}
      aria-pressed={breakpoint !== undefined}
      onClick={toggle}
    >
      {children}
    </button>
  );
}
