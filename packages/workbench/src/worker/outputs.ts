/** The picture and the sound, on their way to the page. */
import type { Unsubscribe } from "@tv/sim";
import type { Picture } from "@tv/video";
import { transfer } from "comlink";
import type { Session } from "../session/session.js";

/** What the worker calls in the page. */
export interface Audience {
  show(picture: Picture): void | Promise<void>;
  play(samples: Float32Array, rate: number): void | Promise<void>;
  /** Something went wrong while the set played. */
  fail(message: string): void | Promise<void>;
}

const MOST_FRAMES_IN_FLIGHT = 2;

export class Outputs {
  /** The emulated time of the last frame that the beam finished, or of the start of drawing. */
  lastFrameSeconds = 0;
  readonly #session: Session;
  readonly #audience: Audience;
  readonly #shown: () => void;
  #leaveScreen: Unsubscribe | undefined;
  #leaveSound: Unsubscribe | undefined;
  #inFlight = 0;

  constructor(session: Session, audience: Audience, shown: () => void) {
    this.#session = session;
    this.#audience = audience;
    this.#shown = shown;
    session.onRebuilt(() => {
      const listening = this.#leaveSound !== undefined;
      this.draw(false);
      this.listen(false);
      this.listen(listening);
    });
  }

  /** Drawing is most of the work, so a set that is late goes without. */
  draw(on: boolean): void {
    const { machine } = this.#session;
    if (!on) this.#leaveScreen = void this.#leaveScreen?.();
    else {
      this.#leaveScreen ??= machine.screen?.watch(({ picture }) => {
        this.lastFrameSeconds = machine.seconds;
        if (this.#inFlight < MOST_FRAMES_IN_FLIGHT && !this.#session.debugger?.replaying) this.#send(picture);
      });
    }
  }

  listen(on: boolean): void {
    const { sound } = this.#session.machine.chip;
    if (!on) this.#leaveSound = void this.#leaveSound?.();
    else {
      this.#leaveSound ??= sound?.listen((samples) => {
        if (!this.#session.debugger?.replaying) void this.#audience.play(samples.slice(), sound.rate);
      });
    }
  }

  /** Shows the picture as everything stands, for a set that has stopped. */
  showStill(): void {
    this.draw(false);
    const picture = this.#session.machine.screen?.picture();
    if (picture) this.#send(picture);
  }

  #send({ width, height, pixels }: Picture): void {
    const copy = pixels.slice();
    this.#inFlight++;
    this.#shown();
    void Promise.resolve(this.#audience.show(transfer({ width, height, pixels: copy }, [copy.buffer]))).finally(
      () => this.#inFlight--,
    );
  }
}
