/** The video/data switch: when VDS lets the RGB outputs onto the screen (SAA55xx, 19.14 and 19.15). */
import { DIMMED_VIDEO_DOT, rgb, VIDEO_DOT } from "@tv/video";

/** The bits of VDEL. Several together widen the pulse (P8xCx70, Table 101); with none, VDS is never active. */
const EARLY = 0b001;
const ON_TIME = 0b010;
const LATE = 0b100;

export const isRgb = (dot: number): boolean => dot > DIMMED_VIDEO_DOT;

/** Turns the dots that a generator means into those that a set shows. The RGB outputs are black where video is meant. */
export function switchVideo(dots: Uint32Array, delay: number, inverted: boolean): void {
  if (delay === ON_TIME && !inverted) return;
  const black = rgb(0, 0, 0);
  let before = false;
  for (let dot = 0; dot < dots.length; dot++) {
    const now = isRgb(dots[dot]);
    const next = dot + 1 < dots.length && isRgb(dots[dot + 1]);
    const active: boolean = (delay & ((next ? EARLY : 0) | (now ? ON_TIME : 0) | (before ? LATE : 0))) !== 0;
    if ((active !== inverted) !== now) dots[dot] = now ? VIDEO_DOT : black;
    before = now;
  }
}
