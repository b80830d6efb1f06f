/**
 * The time of a transport stream's teletext, from presentation time stamps (ISO/IEC 13818-1, 2.4.3.7). It counts from
 * the start of the programme's picture and sound, as a player does, and runs on where the stamps wrap or jump.
 */
import type { Payload } from "./transport-packets.js";

const STAMP_HZ = 90_000;
const STAMP_RANGE = 2 ** 33;
const HAS_STAMP = 0x80;
const FIELD_SECONDS = 0.02;
/** Stamps further apart than this are not from one clock. Pictures are sent out of order by far less. */
const SAME_CLOCK_SECONDS = 10;

/** The stamp of a PES packet that starts in a payload. */
export function stampOf({ bytes, start: at, end }: Payload): number | undefined {
  const isPes = bytes[at] === 0 && bytes[at + 1] === 0 && bytes[at + 2] === 1 && bytes[at + 6] >> 6 === 0b10;
  if (!isPes || at + 14 > end || !(bytes[at + 7] & HAS_STAMP)) return undefined;
  const fifteenBits = (from: number): number => (bytes[at + from] << 7) | (bytes[at + from + 1] >> 1);
  return ((bytes[at + 9] >> 1) & 7) * 2 ** 30 + fifteenBits(10) * 2 ** 15 + fifteenBits(12);
}

const secondsBetween = (from: number, to: number): number =>
  (((to - from + 1.5 * STAMP_RANGE) % STAMP_RANGE) - STAMP_RANGE / 2) / STAMP_HZ;

/** The stamps of one PID. */
export class StreamClock {
  /** Since its first stamp. */
  seconds = 0;
  #stamp: number | undefined;

  /** @param longestStep - A longer one is a splice. Subtitles may pause for any time, and pictures may not. */
  advance(stamp: number | undefined, longestStep = SAME_CLOCK_SECONDS): void {
    const step = stamp === undefined || this.#stamp === undefined ? NaN : secondsBetween(this.#stamp, stamp);
    if (step > -1 && step <= longestStep) this.seconds += step;
    else if (this.#stamp !== undefined || stamp === undefined) this.seconds += FIELD_SECONDS;
    this.#stamp = stamp ?? (this.#stamp === undefined ? undefined : this.#stamp + FIELD_SECONDS * STAMP_HZ);
  }

  /** The time on this clock of another PID's stamp. One that is far off is taken to mean now. */
  timeOf(stamp: number | undefined): number {
    const ahead = stamp === undefined || this.#stamp === undefined ? NaN : secondsBetween(this.#stamp, stamp);
    return this.seconds + (Math.abs(ahead) < SAME_CLOCK_SECONDS ? ahead : 0);
  }
}
