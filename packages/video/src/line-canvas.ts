import { edge } from "./filters.js";

/** The samples of one line while it is being made. Times are from the leading edge of its sync pulse. */
export class LineCanvas {
  readonly rate: number;
  readonly samples: Float32Array;
  /** The time of the first sample. */
  startSeconds = 0;

  constructor(rate: number, length: number) {
    this.rate = rate;
    this.samples = new Float32Array(length);
  }

  /** The first sample at or after a time, kept within the line. */
  indexAt(seconds: number): number {
    return Math.max(0, Math.min(this.samples.length, Math.ceil((seconds - this.startSeconds) * this.rate)));
  }

  secondsAt(index: number): number {
    return this.startSeconds + index / this.rate;
  }

  /** How far open, at a sample, a gate is that is half open at `from` and at `to`. */
  gate(index: number, from: number, to: number, edgeSeconds: number): number {
    const seconds = this.secondsAt(index);
    return edge(seconds - from, edgeSeconds) - edge(seconds - to, edgeSeconds);
  }
}
