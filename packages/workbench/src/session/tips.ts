/**
 * A tip always shows what it says. Keys mean different things in each mode, so its keys start from power-on, and the
 * set runs ahead, unseen, until the screen has what was promised.
 */
import type { TelevisionSet } from "@tv/session/core";
import type { Demo, DemoTip } from "../demo.js";
import { screenWords } from "../screen-words.js";
import { PERFECT_RECEPTION } from "./aerial.js";
import { pressKeys } from "./keys.js";
import { build, isDemosOwn, type Setup } from "./setup.js";

/** How long after its last key a tip may take: a page's turn in the carousel, or a round of captions. */
const PATIENCE_SECONDS = 12;
const STEP_SECONDS = 0.1;

/** Those that suit the part. There are none while the visitor's files stand in for the demo's. */
export function tipsFor({ tips = [] }: Demo, setup: Setup): DemoTip[] {
  return isDemosOwn(setup) ? tips.filter((tip) => tip.suits?.(setup.board.part) ?? true) : [];
}

/** A new set on which the tip has been played, and whether that did what it says. */
export function playTip(demo: Demo, setup: Setup, { keys, shows = /^/ }: DemoTip): [TelevisionSet, boolean] {
  const set = build({ ...setup, opening: "" }, PERFECT_RECEPTION);
  const { tv } = set;
  pressKeys(demo, tv, keys);
  tv.run({ seconds: Math.max(STEP_SECONDS, demo.handset ? 0 : tv.controls.busyUntil) });
  const isShown = (): boolean => screenWords(tv).join("\n").search(shows) >= 0;
  const end = tv.seconds + PATIENCE_SECONDS;
  while (!isShown() && tv.seconds < end) tv.run({ seconds: STEP_SECONDS });
  return [set, isShown()];
}
