/**
 * Measures the noise that parity cannot show, as in packets that a decoder has already repaired: how often one copy of a
 * row departs a little from the copies before and after it. A page that changes does not change straight back.
 */
import { distanceOf, NEAR, type SoftPacket } from "./votes.js";

/** If no more than this share of rows have a blip, the service's own changes may have made them. */
const INNOCENT_SHARE = 0.03;

export class HiddenNoise {
  #rows = 0;
  #rowsWithBlips = 0;
  #bytes = 0;
  #blips = 0;

  /** The share of bytes that are wrong; 0 if there is no sign of any. */
  get noise(): number {
    return this.#rowsWithBlips > INNOCENT_SHARE * this.#rows ? this.#blips / this.#bytes : 0;
  }

  /** Takes three copies in a row. `isNew` says whether the middle one is unlike any other so far. */
  note(
    { bytes: before }: SoftPacket,
    middle: SoftPacket,
    { bytes: after }: SoftPacket,
    isNew: boolean,
    measuredNoise: number,
  ): void {
    let blips = 0;
    let bytes = before.length;
    if (isNew && distanceOf({ ...middle, bytes: before }, middle, Math.max(this.noise, measuredNoise)) <= NEAR) {
      for (let index = 0; index < before.length; index++) {
        if (before[index] !== after[index]) bytes--;
        else blips += +(middle.bytes[index] !== before[index]);
      }
    }
    this.#rows++;
    this.#rowsWithBlips += +(blips > 0);
    this.#bytes += bytes;
    this.#blips += blips;
  }
}
