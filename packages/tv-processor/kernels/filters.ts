/** FIR filters and the resampler. */
import { add, all, dot, put, subtract, times } from "./lanes";

/** A tap's sample, with that of its mirror image added or subtracted, or alone. */
function pair(early: v128, late: v128, mirror: i32): v128 {
  return mirror > 0 ? add(early, late) : mirror < 0 ? subtract(early, late) : early;
}

/** Inlined, so that each value of `mirror` gets a loop of its own. More than four sums would not fit in registers. */
function convolveAs(
  mirror: i32,
  input: usize,
  taps: usize,
  tapCount: i32,
  gain: v128,
  offset: v128,
  output: usize,
  length: i32,
): void {
  const lastTap = taps + ((<usize>(mirror ? (tapCount + 1) >> 1 : tapCount)) << 2);
  const end = output + ((<usize>length) << 2);
  do {
    let a = all(0);
    let b = a;
    let c = a;
    let d = a;
    let early = input;
    let late = input + ((<usize>(tapCount - 1)) << 2);
    let tap = taps;
    do {
      const weight = v128.load32_splat(tap);
      a = add(a, times(weight, inline.always(pair(v128.load(early), mirror ? v128.load(late) : a, mirror))));
      b = add(b, times(weight, inline.always(pair(v128.load(early, 16), mirror ? v128.load(late, 16) : b, mirror))));
      c = add(c, times(weight, inline.always(pair(v128.load(early, 32), mirror ? v128.load(late, 32) : c, mirror))));
      d = add(d, times(weight, inline.always(pair(v128.load(early, 48), mirror ? v128.load(late, 48) : d, mirror))));
      early += 4;
      late -= 4;
    } while ((tap += 4) < lastTap);
    v128.store(output, add(times(a, gain), offset));
    v128.store(output, add(times(b, gain), offset), 16);
    v128.store(output, add(times(c, gain), offset), 32);
    v128.store(output, add(times(d, gain), offset), 48);
    input += 64;
  } while ((output += 64) < end);
}

export function convolve(
  input: usize,
  taps: usize,
  tapCount: i32,
  mirror: i32,
  gain: f32,
  offset: f32,
  output: usize,
  length: i32,
): void {
  const gains = all(gain);
  const offsets = all(offset);
  if (mirror > 0) inline.always(convolveAs(1, input, taps, tapCount, gains, offsets, output, length));
  else if (mirror < 0) inline.always(convolveAs(-1, input, taps, tapCount, gains, offsets, output, length));
  else inline.always(convolveAs(0, input, taps, tapCount, gains, offsets, output, length));
}

/** Loading samples is what holds `convolve` back, so here three filters share each load. The sums are the same. */
export function separate(
  input: usize,
  taps: usize,
  reach: i32,
  gain: f32,
  offset: f32,
  luma: usize,
  real: usize,
  imaginary: usize,
  length: i32,
): void {
  const lastTap = taps + 12 * <usize>(reach + 1);
  const gains = all(gain);
  const offsets = all(offset);
  let index = 0;
  do {
    let lumaA = all(0);
    let lumaB = lumaA;
    let realA = lumaA;
    let realB = lumaA;
    let imaginaryA = lumaA;
    let imaginaryB = lumaA;
    let early = input + ((<usize>(index - reach)) << 2);
    let late = input + ((<usize>(index + reach)) << 2);
    let tap = taps;
    do {
      const earlyA = v128.load(early);
      const lateA = v128.load(late);
      const sumA = add(earlyA, lateA);
      const differenceA = subtract(earlyA, lateA);
      const earlyB = v128.load(early, 16);
      const lateB = v128.load(late, 16);
      const sumB = add(earlyB, lateB);
      const differenceB = subtract(earlyB, lateB);
      const trap = v128.load32_splat(tap);
      const even = v128.load32_splat(tap, 4);
      const odd = v128.load32_splat(tap, 8);
      lumaA = add(lumaA, times(trap, sumA));
      lumaB = add(lumaB, times(trap, sumB));
      realA = add(realA, times(even, sumA));
      realB = add(realB, times(even, sumB));
      imaginaryA = add(imaginaryA, times(odd, differenceA));
      imaginaryB = add(imaginaryB, times(odd, differenceB));
      early += 4;
      late -= 4;
    } while ((tap += 12) < lastTap);
    put(luma, index, add(times(lumaA, gains), offsets));
    put(luma, index + 4, add(times(lumaB, gains), offsets));
    put(real, index, realA);
    put(real, index + 4, realB);
    put(imaginary, index, imaginaryA);
    put(imaginary, index + 4, imaginaryB);
  } while ((index += 8) < length);
}

/** Eight samples times eight weights, summed down to four lanes. */
function weighEight(samples: usize, weights: usize): v128 {
  return dot(v128.load(weights), v128.load(samples), v128.load(weights, 16), v128.load(samples, 16));
}

/** The filter at one position, which has 32 bits of fraction, still spread over four lanes. */
function weighAt(position: u64, input: usize, table: usize, rowBytes: usize, phaseShift: u32): v128 {
  let samples = input + ((<usize>(position >> 32)) << 2);
  let row = table + <usize>((<u32>position) >> phaseShift) * rowBytes;
  let lanes = inline.always(weighEight(samples, row));
  if (rowBytes == 32) return lanes;
  const last = row + rowBytes - 32;
  do lanes = add(lanes, inline.always(weighEight((samples += 32), (row += 32))));
  while (row < last);
  return lanes;
}

/** The sums of neighbouring lanes: two from `a`, then two from `b`. */
function addNeighbours(a: v128, b: v128): v128 {
  return add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7));
}

/** Inlined, so that the usual shape, 8 taps in 128 phases, gets a loop of its own. */
function resampleAs(
  rowBytes: usize,
  shift: u32,
  input: usize,
  position: u64,
  stride: u64,
  table: usize,
  output: usize,
  length: i32,
): void {
  const end = output + ((<usize>length) << 2);
  do {
    const a = inline.always(weighAt(position, input, table, rowBytes, shift));
    const b = inline.always(weighAt((position += stride), input, table, rowBytes, shift));
    const c = inline.always(weighAt((position += stride), input, table, rowBytes, shift));
    const d = inline.always(weighAt((position += stride), input, table, rowBytes, shift));
    v128.store(output, addNeighbours(addNeighbours(a, b), addNeighbours(c, d)));
    position += stride;
  } while ((output += 16) < end);
}

export function resample(
  input: usize,
  first: f64,
  step: f64,
  table: usize,
  tapCount: i32,
  phaseBits: i32,
  output: usize,
  length: i32,
): void {
  const one: f64 = 4294967296;
  const stride = <u64>(step * one);
  const rowBytes = (<usize>tapCount) << 2;
  const shift = 32 - phaseBits;
  // Half a phase more rounds each position to the nearest row of the table.
  const position = <u64>(first * one) + ((<u64>1) << (shift - 1));
  if (rowBytes == 32 && shift == 25) inline.always(resampleAs(32, 25, input, position, stride, table, output, length));
  else inline.always(resampleAs(rowBytes, shift, input, position, stride, table, output, length));
}
