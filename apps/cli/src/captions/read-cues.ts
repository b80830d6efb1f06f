import type { Cue } from "@tv/captions";
import { CaptionSet, type Service } from "./caption-set.js";
import { CueMaker } from "./cue-maker.js";
import type { Line21 } from "./line-21.js";
import { linesOf } from "./screen-lines.js";

/** Text that is still on the screen at the end of the input is given this long after the last change. */
const LAST_CUE_SECONDS = 3;
const FRAMES_A_BATCH = 100;

/** The cues of a service, as the firmware displays them, in batches with the frame that has been reached. */
export async function* readCues(
  line21: Line21,
  service: Service,
  linesOnce: boolean,
): AsyncGenerator<{ frame: number; cues: Cue[] }> {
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
      const cue = maker.see(linesOf(display.rows()), display.scrolling, changedAt);
      if (cue) cues.push(cue);
    }
    if (++count % FRAMES_A_BATCH > 0) continue;
    yield { frame, cues };
    cues = [];
  }
  const last = maker.end(Math.max(line21.frames * line21.frameSeconds, changedAt + LAST_CUE_SECONDS));
  yield { frame: line21.frames, cues: last ? [...cues, last] : cues };
}
