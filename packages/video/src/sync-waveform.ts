/** Line and field sync (ITU-R BT.470). Lines are counted here from 0, without end, from line 1 of the first frame. */
import type { LineCanvas } from "./line-canvas.js";
import type { LineStandard } from "./line-standard.js";

const SYNC_SECONDS = 4.7e-6;
const EDGE_SECONDS = 0.3e-6;

/** A field's sync is three runs of `pulses` half lines: equalising, broad, equalising. `early` of them precede line 1. */
const FIELD_SYNC = {
  625: { pulses: 5, early: 5, equalisingSeconds: 2.35e-6 },
  525: { pulses: 6, early: 0, equalisingSeconds: 2.3e-6 },
};

/** Which of the three runs half of a line is in; 3 or more outside them. */
function runOf({ lines }: LineStandard, line: number, half: number): number {
  const { pulses, early } = FIELD_SYNC[lines];
  return Math.floor(((2 * line + half + early + lines) % lines) / pulses);
}

/** Whether the first (0) or second (1) half of a line starts with an equalising or broad pulse. */
export const inFieldSync = (standard: LineStandard, line: number, half: number): boolean =>
  runOf(standard, line, half) < 3;

export function drawSync(canvas: LineCanvas, standard: LineStandard, line: number, level: number): void {
  const halfLine = standard.lineSeconds / 2;
  for (let half = 0; half < 2; half++) {
    const run = runOf(standard, line, half);
    if (run >= 3 && half) continue;
    const from = half * halfLine;
    const to =
      from +
      (run >= 3 ? SYNC_SECONDS : run === 1 ? halfLine - SYNC_SECONDS : FIELD_SYNC[standard.lines].equalisingSeconds);
    const end = canvas.indexAt(to + EDGE_SECONDS);
    for (let index = canvas.indexAt(from - EDGE_SECONDS); index < end; index++) {
      canvas.samples[index] += level * canvas.gate(index, from, to, EDGE_SECONDS);
    }
  }
}
