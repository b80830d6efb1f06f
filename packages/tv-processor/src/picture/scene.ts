/** Everything that decides what the beam draws. */
import type { LineStandard, Picture } from "@tv/video";
import type { Controls } from "./controls.js";
import type { DecodedField } from "./planes.js";

/** The numbers of a scene. Two that are equal draw a still picture alike. */
export interface Look extends Controls {
  readonly standard: LineStandard;
  /** A grey that covers everything, the OSD too: 0 while the outputs are blanked. Absent for a picture. */
  readonly cover?: number;
  /** False while the colour is killed. */
  readonly coloured: boolean;
  /** As in a `Feed`. */
  readonly snowDb: number;
  /** The lines, or the fields, of the video are out of step with the scan. */
  readonly tearing: boolean;
  readonly rolling: boolean;
  readonly deinterlaced: boolean;
  readonly overlayDelaySeconds: number;
  readonly overlayShakes: boolean;
  /** Where the inserted picture shows, in pixels and active lines of a field. */
  readonly window?: { left: number; top: number; right: number; bottom: number };
}

/** Pictures have the size of the frame. */
export interface Scene {
  readonly look: Look;
  readonly video: Picture | DecodedField | undefined;
  readonly inserted: Picture | undefined;
}

/** The parts of a look for a clean signal that the scan is locked to. */
export const STEADY = {
  coloured: true,
  snowDb: Infinity,
  tearing: false,
  rolling: false,
  deinterlaced: false,
  overlayDelaySeconds: 0,
  overlayShakes: false,
} satisfies Partial<Look>;

/** Whether a scene draws every field the same. */
export function isStill({ look, video }: Scene): boolean {
  if (look.cover !== undefined) return true;
  const moving = look.tearing || look.rolling || look.overlayShakes || look.snowDb < Infinity;
  return !moving && (!video || "pixels" in video);
}
