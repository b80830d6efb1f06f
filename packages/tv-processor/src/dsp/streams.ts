/** Reading sample streams. */
import type { SampleStream } from "@tv/video";

export const MICROSECOND = 1e-6;

/** Whether a stream's rate is one at which there can be video, and which the filters have room for. */
export function isVideoRate({ rate }: SampleStream): boolean {
  return rate >= 2e6 && rate <= 200e6;
}

/**
 * Fills `into` from sample `start` on, with zeros before the stream's beginning and after its end.
 * @param width - The numbers in a sample: 2 for I and Q.
 * @returns How many samples of `into` come before the end.
 */
export function readPadded(stream: SampleStream, start: number, into: Float32Array, width = 1): number {
  const early = Math.min(Math.max(0, -start), into.length / width);
  const rest = early ? into.fill(0, 0, early * width).subarray(early * width) : into;
  const count = early + (rest.length ? stream.read(start + early, rest) : 0);
  into.fill(0, count * width);
  return count;
}

/** The area under samples between two positions, each sample standing for half a step on either side. */
export function area(samples: Float32Array, from: number, to: number): number {
  const first = Math.round(from);
  const last = Math.round(to);
  let total = samples[last] * (to - last + 0.5) - samples[first] * (from - first + 0.5);
  for (let index = first; index < last; index++) total += samples[index];
  return total;
}
