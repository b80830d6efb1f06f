/** Filters that the encoder and the channel faults share. */

/** A Gaussian's width in time, multiplied by the frequency at which it is 3 dB down. */
const GAUSSIAN_WIDTH = Math.sqrt(Math.LN2) / (2 * Math.PI);

/** An odd number of taps for a Gaussian low-pass that is 3 dB down at `hz`. */
export function gaussianTaps(hz: number, rate: number): Float32Array {
  const sigma = (GAUSSIAN_WIDTH * rate) / hz;
  const reach = Math.ceil(3 * sigma);
  const taps = Float32Array.from({ length: 2 * reach + 1 }, (_, tap) => Math.exp(-(((tap - reach) / sigma) ** 2) / 2));
  const total = taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / total);
}

/** Applies symmetrical taps. `from` is longer than `into` by one less than the number of taps. */
export function convolve(from: Float32Array, taps: Float32Array, into: Float32Array): void {
  const last = taps.length - 1;
  const middle = last >> 1;
  for (let index = 0; index < into.length; index++) {
    let sum = taps[middle] * from[index + middle];
    for (let tap = 0; tap < middle; tap++) sum += taps[tap] * (from[index + tap] + from[index + last - tap]);
    into[index] = sum;
  }
}

/** A step from 0 to 1 at time 0, shaped as half a cycle of a sine that lasts `width`. */
export function edge(time: number, width: number): number {
  return time <= -width / 2 ? 0 : time >= width / 2 ? 1 : 0.5 + 0.5 * Math.sin((Math.PI * time) / width);
}
