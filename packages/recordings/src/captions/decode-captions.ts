/** Captions as a set decodes them: line 21 is played to firmware, and its screen is written down. */
import type { Cue } from "@tv/captions";
import type { CueBatch } from "./formats.js";
import { CueMaker } from "./cue-maker.js";
import type { CaptionService, Line21 } from "./line-21.js";
import { linesOf } from "./screen-lines.js";

/** Text that is still on the screen at the end of the input is given this long after the last change. */
const LAST_CUE_SECONDS = 3;
const FRAMES_A_BATCH = 100;

/** The cues of a service, as the firmware displays them, a few at a time. */
export async function* decodeCaptions(
  line21: Line21,
  service: CaptionService,
  linesOnce: boolean,
): AsyncGenerator<CueBatch> {
  const { CaptionSet } = await import("./caption-set.js");
  const set = await CaptionSet.switchOn(line21, service);
  const { display } = set.machine.chip;
  const maker = new CueMaker({ linesOnce, text: service.startsWith("T") });
  let cues: Cue[] = [];
  let changes = display.changes;
  let changedAt = 0;
  let count = 0;
  for (const frame of set.frames()) {
    if (display.changes !== changes) {
      changes = display.changes;
      changedAt = frame * line21.frameSeconds;
      const lines = linesOf(display.rows());
      // Moving many rows can take the firmware two fields, and between them one is in two places.
      const isSettled = new Set(lines.map(({ id }) => id)).size === lines.length;
      const cue = isSettled ? maker.see(lines, display.scrolling, changedAt) : undefined;
      if (cue) cues.push(cue);
    }
    if (++count % FRAMES_A_BATCH > 0) continue;
    yield { fraction: frame / line21.frames, cues };
    cues = [];
  }
  const last = maker.end(Math.max(line21.frames * line21.frameSeconds, changedAt + LAST_CUE_SECONDS));
  yield { fraction: 1, cues: last ? [...cues, last] : cues };
}
