/** Keeps emulated time in step with the wall clock, and measures how well that goes. */

/** A set that falls further behind than this, as in a tab that was hidden, does not try to catch up. */
const MOST_LAG_SECONDS = 0.5;
const MEASURING_SECONDS = 2;

const wallSeconds = (): number => performance.now() / 1000;

export class Pace {
  /** Over the last two seconds: emulated seconds, and frames shown, for each real one. */
  measured = { speed: 0, frames: 0 };
  #speed = 1;
  #owed = 0;
  #checked = wallSeconds();
  #window = { start: wallSeconds(), seconds: 0, frames: 0 };

  get speed(): number {
    return this.#speed;
  }

  /** How far behind the set is, in real seconds; negative when it is ahead. */
  get lag(): number {
    const now = wallSeconds();
    this.#owed = Math.min(this.#owed + now - this.#checked, MOST_LAG_SECONDS);
    this.#checked = now;
    return this.#owed;
  }

  restart(speed = this.#speed): void {
    this.#speed = speed;
    this.#owed = 0;
    this.#checked = wallSeconds();
    this.#window = { start: this.#checked, seconds: 0, frames: 0 };
    this.measured = { speed: 0, frames: 0 };
  }

  ran(seconds: number): void {
    const window = this.#window;
    const elapsed = wallSeconds() - window.start;
    this.#owed -= seconds / this.#speed;
    window.seconds += seconds;
    if (elapsed < MEASURING_SECONDS) return;
    this.measured = { speed: window.seconds / elapsed, frames: window.frames / elapsed };
    this.#window = { start: window.start + elapsed, seconds: 0, frames: 0 };
  }

  showedFrame(): void {
    this.#window.frames++;
  }
}
