import { NULL_WORD } from "./codes.js";

/** How long a frame of 525 lines lasts, whichever way its time code counts. */
export const FRAME_SECONDS = 1001 / 30_000;

/** Words that are sent one to a frame. */
export interface Burst {
  /** When the first is due. */
  readonly frame: number;
  /** Line 21 of the first field (the default), or line 284 of the second. */
  readonly field?: 1 | 2;
  readonly words: ArrayLike<number>;
}

const endOf = ({ frame, words }: Burst): number => frame + words.length;

function queued(bursts: readonly Burst[], field: 1 | 2): Required<Burst>[] {
  let free = 0;
  return bursts
    .filter((burst) => (burst.field ?? 1) === field && burst.words.length > 0)
    .sort((a, b) => a.frame - b.frame)
    .map(({ frame, words }) => {
      const burst = { frame: Math.max(free, Math.round(frame)), field, words };
      free = endOf(burst);
      return burst;
    });
}

/** The first burst that has not ended by a frame. */
function burstFrom(bursts: readonly Burst[], frame: number): Burst | undefined {
  let low = 0;
  let high = bursts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (endOf(bursts[middle]) <= frame) low = middle + 1;
    else high = middle;
  }
  return bursts[low];
}

/** What line 21 carries in every field. A burst that is due while another is being sent waits for it. */
export class CaptionTrack {
  /** The bursts at the frames where they are really sent: those of first fields, then those of second fields. */
  readonly bursts: readonly Required<Burst>[];
  /** The number of the frame after the last word. */
  readonly frames: number;
  readonly #byField: readonly (readonly Burst[])[];
  readonly #bytes = [new Uint8Array(2), new Uint8Array(2)];

  /** To join tracks, give it the `bursts` of both. */
  constructor(bursts: readonly Burst[]) {
    const byField = [queued(bursts, 1), queued(bursts, 2)];
    this.#byField = byField;
    this.bursts = byField.flat();
    this.frames = Math.max(...byField.map((each) => (each.length ? endOf(each[each.length - 1]) : 0)));
  }

  /** The word of a field. Fields count from 0, two to a frame, so even ones are first fields. */
  word(field: number): number {
    const frame = Math.floor(field / 2);
    const burst = burstFrom(this.#byField[field & 1], frame);
    return burst && burst.frame <= frame ? burst.words[frame - burst.frame] : NULL_WORD;
  }

  /** The same as two bytes, which the next call for a field of that parity reuses. */
  bytes(field: number): Uint8Array {
    const word = this.word(field);
    const bytes = this.#bytes[field & 1];
    bytes[0] = word >> 8;
    bytes[1] = word;
    return bytes;
  }

  /** The first frame from `frame` on that is part of a burst, or `Infinity`. It lets a player skip silence. */
  nextFrame(frame = 0): number {
    return Math.max(frame, Math.min(...this.#byField.map((each) => burstFrom(each, frame)?.frame ?? Infinity)));
  }

  /** The same track, later by so many frames, or earlier: as when a tape's time code starts at hour 01. */
  shifted(frames: number): CaptionTrack {
    return new CaptionTrack(this.bursts.map((burst) => ({ ...burst, frame: burst.frame + frames })));
  }
}
