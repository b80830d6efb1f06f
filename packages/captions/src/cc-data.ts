/**
 * Line 21 as digital video carries it: `cc_data`, three bytes for each word (CTA-708, 4.3; ATSC A/53 part 4).
 * Left out: the DTVCC packets of CTA-708 among them, which are only counted.
 */
import { NULL_WORD } from "./codes.js";
import { CaptionTrack, FRAME_SECONDS } from "./track.js";

const VALID = 0x04;
const TYPE = 0x03;
const WITHOUT_PARITY = 0x7f7f;
/** A word this many frames after the last follows it at once, as rounding alone may have parted them. */
const SLACK_FRAMES = 1;

interface GrowingBurst {
  readonly frame: number;
  readonly field: 1 | 2;
  readonly words: number[];
}

/** Gathers the `cc_data` of pictures at any frame rate into a track. */
export class CcDataTrack {
  /** Whether there were captions of CTA-708 as well. */
  hasDtvcc = false;
  readonly #bursts: GrowingBurst[] = [];
  /** By field: the burst that the last word was in. */
  readonly #open: (GrowingBurst | undefined)[] = [];

  /** Takes each picture's data, in the order shown. */
  add(seconds: number, data: ArrayLike<number>): void {
    const frame = Math.max(0, Math.round(seconds / FRAME_SECONDS));
    for (let at = 0; at + 3 <= data.length; at += 3) {
      if (!(data[at] & VALID)) continue;
      const type = data[at] & TYPE;
      const word = (data[at + 1] << 8) | data[at + 2];
      if (type > 1) this.hasDtvcc = true;
      else this.#addWord(type ? 2 : 1, frame, word & WITHOUT_PARITY ? word : NULL_WORD);
    }
  }

  /** All that it has taken. */
  track(): CaptionTrack {
    return new CaptionTrack(this.#bursts);
  }

  #addWord(field: 1 | 2, frame: number, word: number): void {
    const open = this.#open[field];
    // Padding may come between a code and its double, which a decoder must get in the next frame.
    const follows = open && frame <= open.frame + open.words.length + SLACK_FRAMES;
    if (word === NULL_WORD) return;
    if (follows) open.words.push(word);
    else this.#bursts.push((this.#open[field] = { frame, field, words: [word] }));
  }
}
