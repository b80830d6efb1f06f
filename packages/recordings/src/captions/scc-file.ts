/** One field's line 21, frame after frame, as an SCC file: a line for each run of words between nulls. */
import { CaptionTrack, FRAME_SECONDS, NULL_WORD, writeScc } from "@tv/captions";

export class SccFile {
  readonly #bursts: { frame: number; words: number[] }[] = [];
  readonly #frameSeconds: number;

  /** @param frameSeconds - Of the input. The file's time codes always count the frames of 525 lines. */
  constructor(frameSeconds: number) {
    this.#frameSeconds = frameSeconds;
  }

  get lines(): number {
    return this.#bursts.length;
  }

  add(frame: number, bytes: Uint8Array | undefined): void {
    const word = bytes ? (bytes[0] << 8) | bytes[1] : NULL_WORD;
    if (word === NULL_WORD) return;
    const last = this.#bursts.at(-1);
    if (last && last.frame + last.words.length === frame) last.words.push(word);
    else this.#bursts.push({ frame, words: [word] });
  }

  text(): string {
    const scale = this.#frameSeconds / FRAME_SECONDS;
    return writeScc(new CaptionTrack(this.#bursts.map(({ frame, words }) => ({ frame: frame * scale, words }))));
  }
}
