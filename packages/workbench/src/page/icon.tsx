import type { VNode } from "preact";

/** Strokes on a grid of 24. */
const PATHS = {
  power: "M12 3v9M7 6.3a8 8 0 1 0 10 0",
  play: "M7 4.5v15l12-7.5z",
  pause: "M8.5 5v14M15.5 5v14",
  sound: "M4 9.5v5h3.5l4.5 4v-13l-4.5 4zM16 9a4.5 4.5 0 0 1 0 6M18.5 6a8.5 8.5 0 0 1 0 12",
  mute: "M4 9.5v5h3.5l4.5 4v-13l-4.5 4zM16 9.5l5 5M21 9.5l-5 5",
  up: "M6 15l6-6 6 6",
  down: "M6 9l6 6 6-6",
  left: "M15 6l-6 6 6 6",
  right: "M9 6l6 6-6 6",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "M6 6l12 12M18 6L6 18",
  theme: "M20 14.5A8.5 8.5 0 0 1 9.5 4a8.5 8.5 0 1 0 10.5 10.5z",
  open: "M12 15V4M7.5 8.5L12 4l4.5 4.5M5 15v5h14v-5",
  save: "M12 4v11M7.5 10.5L12 15l4.5-4.5M5 15v5h14v-5",
  into: "M12 3v11M7.5 9.5L12 14l4.5-4.5M12 20h.01",
  out: "M12 14V3M7.5 7.5L12 3l4.5 4.5M12 20h.01",
  over: "M4 14a8 8 0 0 1 15.5-2.5M20 6v6h-6M12 20h.01",
  back: "M20 14a8 8 0 0 0-15.5-2.5M4 6v6h6M12 20h.01",
  rewind: "M17 4.5v15L5 12z",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
