/**
 * Measures the noise that parity cannot show, as in packets that a decoder has already repaired: how often one copy of a
 * row departs a little from the copies before and after it. A page that changes does not change straight back.
 */
import { SPACE } from "@tv/teletext";
import { distanceOf, NEAR, type SoftPacket } from "./votes.js";

/** If no more than this share of rows have a blip, the service's own changes may have made them. */
const INNOCENT_SHARE = 0.03;

/** Rows of a table look like heavily damaged copies of each other, so this share of all rows must look so. */
const RIDDLED_SHARE = 0.25;

/** Whether three packets share more text than they lack, and yet each is outvoted somewhere by the other two. */
function areRiddled(first: Uint8Array, second: Uint8Array, third: Uint8Array): boolean {
  let shared = 0;
  let unshared = 0;
  let outvoted = 0;
  for (let index = 0; index < first.length; index++) {
    const odd =
      +(second[index] === third[index]) |
      (+(first[index] === third[index]) << 1) |
      (+(first[index] === second[index]) << 2);
    if (odd === 0) unshared++;
    else if (odd === 7) shared += +(first[index] !== SPACE);
    else outvoted |= odd;
  }
  return outvoted === 7 && shared > unshared;
}

export class HiddenNoise {
  #rows = 0;
  #rowsWithBlips = 0;
  #riddledRows = 0;
  #bytes = 0;
  #blips = 0;

  /** The share of bytes that are wrong; 0 if there is no sign of any. */
  get noise(): number {
    return this.#rowsWithBlips > INNOCENT_SHARE * this.#rows ? this.#blips / this.#bytes : 0;
  }

  /** Takes three copies in a row. `isNew` says whether the middle one is unlike any other so far. */
  note(before: SoftPacket, middle: SoftPacket, after: SoftPacket, isNew: boolean, measuredNoise: number): void {
    const isRiddled = isNew && areRiddled(before.bytes, middle.bytes, after.bytes);
    this.#rows++;
    this.#riddledRows += +isRiddled;
    const isCopy =
      (isRiddled && this.#riddledRows > RIDDLED_SHARE * this.#rows) ||
      (isNew && distanceOf(before, middle, Math.max(this.noise, measuredNoise)) <= NEAR);
    let blips = 0;
    let bytes = before.bytes.length;
    for (let index = 0; isCopy && index < before.bytes.length; index++) {
      if (before.bytes[index] !== after.bytes[index]) bytes--;
      else blips += +(middle.bytes[index] !== before.bytes[index]);
    }
    this.#rowsWithBlips += +(blips > 0);
    this.#bytes += bytes;
    this.#blips += blips;
  }
}
