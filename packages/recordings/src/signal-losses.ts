/** Watches the fields of a sliced recording for gaps in its teletext, and for how much is lost and why. */
import { GAP_FIELDS, type SlicedLine, type SlicerMode } from "@tv/vbi-slicer";
import { counted, grouped } from "./counted.js";

/** A loss is worth a word from this share of the packets on, and a cause from this share of the loss. */
const MUCH = 0.05;
const NOTABLE = 0.25;

/** A line is taken to carry teletext in every field if it does in this share of them. */
const REGULAR = 0.5;

/** A service with fewer packets a field than this, such as one of subtitles alone, has pauses of its own. */
const BUSY_PACKETS = 4;

/** The RMS of the speed from which it is called wandering, and the error at which the slicer begins to lose it. */
const WANDER = 0.002;
const FAR_OFF = 0.03;

const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;

export class SignalLosses {
  readonly #fieldSeconds: number;
  readonly #mode: SlicerMode;
  #fields = 0;
  /** The fields since the last packet, and how many of them had no sync. */
  #silent = 0;
  #silentUnlocked = 0;
  /** Of the fields outside gaps: how many there were, and how many had no sync. */
  #active = 0;
  #unlocked = 0;
  readonly #gaps = { count: 0, fields: 0, first: 0 };
  /** How many packets each line of the frame gave. */
  readonly #byLine = new Map<number, number>();
  #packets = 0;
  #wrong = 0;
  #dropouts = 0;
  readonly #speed = { count: 0, sum: 0, squares: 0 };

  constructor(fieldSeconds: number, mode: SlicerMode = "auto") {
    this.#fieldSeconds = fieldSeconds;
    this.#mode = mode;
  }

  /** Takes the teletext of the next field, and says whether a pause has just grown into a gap. */
  add(data: readonly SlicedLine[], isLocked: boolean): boolean {
    this.#fields++;
    if (data.length === 0) {
      this.#silentUnlocked += +!isLocked;
      return ++this.#silent === GAP_FIELDS;
    }
    if (this.#packets > 0) this.#endPause();
    this.#silent = this.#silentUnlocked = 0;
    this.#active++;
    for (const { line, confidence = 1, dropouts, speed } of data) {
      this.#byLine.set(line, (this.#byLine.get(line) ?? 0) + 1);
      this.#packets++;
      this.#wrong += 1 - confidence;
      this.#dropouts += +(dropouts !== undefined);
      if (speed === undefined) continue;
      this.#speed.count++;
      this.#speed.sum += speed;
      this.#speed.squares += speed * speed;
    }
    return false;
  }

  /** @param couldSquash - Whether merging the copies of each page is worth advising. */
  warnings(couldSquash: boolean): string[] {
    return [this.#gapWarning(), this.#lossWarning(couldSquash)].filter((text) => text !== undefined);
  }

  #endPause(): void {
    if (this.#silent < GAP_FIELDS) {
      this.#active += this.#silent;
      this.#unlocked += this.#silentUnlocked;
      return;
    }
    if (this.#gaps.count++ === 0) this.#gaps.first = this.#fields - 1 - this.#silent;
    this.#gaps.fields += this.#silent;
  }

  #gapWarning(): string | undefined {
    const { count, fields, first } = this.#gaps;
    if (count === 0 || this.#packets < BUSY_PACKETS * this.#active) return undefined;
    const seconds = (length: number): string => `${(length * this.#fieldSeconds).toFixed(1)} s`;
    const when = count > 1 ? `${grouped(count)} times, for ${seconds(fields)} in all, first` : `for ${seconds(fields)}`;
    return `the teletext breaks off ${when} at ${seconds(first)}: the tape is blank or unreadable there, or changes programme`;
  }

  #lossWarning(couldSquash: boolean): string | undefined {
    // Each line of the frame comes in every second field.
    const due = Math.floor(this.#active / 2);
    let missing = 0;
    for (const count of this.#byLine.values()) if (count > REGULAR * due) missing += Math.max(due - count, 0);
    // A service may leave lines idle, so a missing packet counts only beside other trouble.
    if (this.#wrong < 0.01 * this.#packets && this.#unlocked === 0) missing = 0;
    const lost = this.#wrong + missing;
    if (lost < Math.max(MUCH * (this.#packets + missing), 2)) return undefined;
    const what = [
      this.#wrong >= 1 && `about ${percent(this.#wrong / this.#packets)} of the packets are likely to have errors`,
      missing > 0 && `${counted(missing, "line")} that should carry one gave no packet`,
    ];
    const isWeakMode = this.#mode === "plain" || this.#mode === "equalised";
    const advice = isWeakMode
      ? ". --mode auto reads more"
      : couldSquash
        ? ". --squash mends pages from their copies"
        : "";
    return `${what.filter(Boolean).join(", and ")}; likely cause: ${this.#causes(lost).join(", and ")}${advice}`;
  }

  #causes(lost: number): string[] {
    const { count, sum, squares } = this.#speed;
    const error = sum / count - 1;
    const wander = Math.sqrt(squares / count - (sum / count) ** 2);
    const unsynced = (this.#unlocked * this.#packets) / this.#active;
    const causes = [
      unsynced > NOTABLE * lost && `no sync in ${counted(this.#unlocked, "field")}`,
      this.#dropouts > NOTABLE * lost && `dropouts on ${counted(this.#dropouts, "line")}`,
      lost - this.#dropouts - unsynced > NOTABLE * lost && "noise or blur, as from a worn tape or a weak signal",
      Math.abs(error) > FAR_OFF &&
        `bits that come ${percent(Math.abs(error), 1)} too ${error > 0 ? "fast" : "slowly"} (is --rate right?)`,
      wander > WANDER && `a speed that wanders by ${percent(wander, 1)} (a time base corrector would steady it)`,
    ];
    return causes.filter((cause) => cause !== false);
  }
}
