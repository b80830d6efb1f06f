/** An opened file as the endless signal that a set is tuned to. */
import { checkArgument, hex } from "@tv/sim";
import { Carousel } from "@tv/teletext";
import { LINES_525, stillSignal, type LineStandard, type VideoSignal } from "@tv/video";
import type { Input } from "./formats.js";
import { signalOf } from "./samples.js";
import { captionSignal, looped, teletextSignal } from "./sources.js";

/** Captions that start later than this, as on a tape whose time code starts at an hour, are played from their start. */
const LONGEST_CAPTION_WAIT_SECONDS = 600;
const MOST_LISTED = 10;

/** An input as a set receives it: teletext and recordings go round again, and a still has the set's own standard. */
export function playing(input: Input, home: LineStandard, warn?: (message: string) => void): VideoSignal {
  checkArgument(typeof input?.kind === "string", "playing takes what openInput gives", input);
  switch (input.kind) {
    case "packets":
      return teletextSignal(input.packets);
    case "pages": {
      const held = new Set(input.pages.flatMap(({ page, transmit }) => (transmit === false ? hex(page, 3) : [])));
      const listed = `${[...held].slice(0, MOST_LISTED).join(", ")}${held.size > MOST_LISTED ? " and others" : ""}`;
      if (held.size > 0) warn?.(`subpages of ${listed} are not sent, as their PS lines lack bit 15 (8000)`);
      return teletextSignal(new Carousel(input.pages));
    }
    case "captions": {
      const first = input.track.bursts.reduce((least, { frame }) => Math.min(least, frame), input.track.frames);
      const frameSeconds = 2 * LINES_525.fieldSeconds;
      const late = first * frameSeconds > LONGEST_CAPTION_WAIT_SECONDS;
      return captionSignal(input.track, undefined, late ? first - Math.round(1 / frameSeconds) : 0);
    }
    case "still":
      return stillSignal(home, input.picture);
    case "film":
      return input.signal;
    case "samples": {
      const signal = signalOf(input);
      return Number.isFinite(input.source.size) ? looped(signal) : signal;
    }
  }
}
