/** A long piece of work in the worker, which tells the page how it goes and can be stopped. */
import type { Progress } from "@tv/recordings";

/** The worker hears the page only while it pauses. */
const WORK_MILLISECONDS = 100;

/** A timer would do, but a browser slows the timers of a tab that is hidden. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

export class Job {
  readonly signal = { aborted: false };
  readonly #report: (progress: Progress) => void;
  #paused = -Infinity;

  constructor(report: (progress: Progress) => void) {
    this.#report = report;
  }

  readonly onProgress = async (progress: Progress): Promise<void> => {
    if (performance.now() - this.#paused < WORK_MILLISECONDS) return;
    this.#report(progress);
    await pause();
    this.#paused = performance.now();
  };
}
