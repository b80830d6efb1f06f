/** Filters, mixers and detectors. */
import { add, all, cross, dot, get, positive, put, subtract, times, TINY, total } from "./lanes";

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

export function mix(a: usize, gainA: f32, b: usize, gainB: f32, offset: f32, output: usize, length: i32): void {
  let index = 0;
  do {
    put(output, index, add(dot(get(a, index), all(gainA), get(b, index), all(gainB)), all(offset)));
  } while ((index += 4) < length);
}

export function sum(input: usize, length: i32): f32 {
  let lanes = all(0);
  for (let index = 0; index < length; index += 4) lanes = add(lanes, get(input, index));
  return total(lanes);
}

export function split(pairs: usize, real: usize, imaginary: usize, length: i32): void {
  let index = 0;
  do {
    const early = get(pairs, 2 * index);
    const late = get(pairs, 2 * index + 4);
    put(real, index, f32x4.shuffle(early, late, 0, 2, 4, 6));
    put(imaginary, index, f32x4.shuffle(early, late, 1, 3, 5, 7));
  } while ((index += 4) < length);
}

export function unwrap(samples: usize, length: i32): void {
  for (let index = 8; index < length - 12; index += 4) {
    const four = get(samples, index);
    const low = f32x4.lt(four, all(-0.8));
    if (!v128.any_true(low) || sum(samples + ((<usize>(index - 8)) << 2), 20) < 0.3 * 20) continue;
    put(samples, index, add(four, v128.and(low, all(2))));
  }
}

export function rotate(
  real: usize,
  imaginary: usize,
  length: i32,
  x: f64,
  y: f64,
  turnX: f64,
  turnY: f64,
  sign: f32,
): void {
  const twiceX = turnX * turnX - turnY * turnY;
  const twiceY = 2 * turnX * turnY;
  const x1 = x * turnX - y * turnY;
  const y1 = x * turnY + y * turnX;
  let xs = f32x4(<f32>x, <f32>x1, <f32>(x * twiceX - y * twiceY), <f32>(x1 * twiceX - y1 * twiceY));
  let ys = f32x4(<f32>y, <f32>y1, <f32>(x * twiceY + y * twiceX), <f32>(x1 * twiceY + y1 * twiceX));
  const strideX = all(<f32>(twiceX * twiceX - twiceY * twiceY));
  const strideY = all(<f32>(2 * twiceX * twiceY));
  let index = 0;
  do {
    const a = get(real, index);
    const b = get(imaginary, index);
    put(real, index, cross(a, xs, b, ys));
    put(imaginary, index, times(dot(a, ys, b, xs), all(sign)));
    const nextXs = cross(xs, strideX, ys, strideY);
    ys = dot(xs, strideY, ys, strideX);
    xs = nextXs;
  } while ((index += 4) < length);
}

export function limit(real: usize, imaginary: usize, length: i32, most: f32): void {
  let index = 0;
  do {
    const a = get(real, index);
    const b = get(imaginary, index);
    const power = dot(a, a, b, b);
    if (!v128.any_true(f32x4.gt(power, all(most * most)))) continue;
    const gain = f32x4.div(all(most), f32x4.pmax(all(most), f32x4.sqrt(power)));
    put(real, index, times(a, gain));
    put(imaginary, index, times(b, gain));
  } while ((index += 4) < length);
}

/** The angle of x + jy, within 1e-5 (Abramowitz and Stegun, 4.4.47). */
function angle(x: v128, y: v128): v128 {
  const width = f32x4.abs(x);
  const height = f32x4.abs(y);
  const ratio = f32x4.div(f32x4.pmin(width, height), add(f32x4.pmax(width, height), all(TINY)));
  const square = times(ratio, ratio);
  let result = add(times(square, all(0.0208351)), all(-0.085133));
  result = add(times(square, result), all(0.180141));
  result = add(times(square, result), all(-0.3302995));
  result = times(ratio, add(times(square, result), all(0.999866)));
  result = v128.bitselect(subtract(all(1.5707963), result), result, f32x4.gt(height, width));
  result = v128.bitselect(subtract(all(3.1415927), result), result, f32x4.lt(x, all(0)));
  return v128.bitselect(f32x4.neg(result), positive(result), f32x4.lt(y, all(0)));
}

export function discriminate(real: usize, imaginary: usize, output: usize, length: i32): void {
  let index = 0;
  do {
    const a = get(real, index);
    const b = get(imaginary, index);
    const nextA = get(real, index + 1);
    const nextB = get(imaginary, index + 1);
    put(output, index, angle(dot(nextA, a, nextB, b), cross(nextB, a, nextA, b)));
  } while ((index += 4) < length);
}

export function deemphasise(samples: usize, length: i32, pace: f32, direct: f32, held: f32): f32 {
  for (let end = samples + ((<usize>length) << 2); samples < end; samples += 4) {
    const sample = load<f32>(samples);
    held = held * (1 - pace) + sample * pace;
    store<f32>(samples, held + direct * (sample - held));
  }
  return held;
}
