/** Mixers and detectors. */
import { add, all, cross, dot, get, positive, put, subtract, times, TINY, total } from "./lanes";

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

function rotateFour(real: usize, imaginary: usize, index: i32, xs: v128, ys: v128, signs: v128): void {
  const a = get(real, index);
  const b = get(imaginary, index);
  put(real, index, cross(a, xs, b, ys));
  put(imaginary, index, times(dot(a, ys, b, xs), signs));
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
  // Two oscillators, four samples apart, so that neither waits for its own last step. Each turns by eight samples.
  const fourX = twiceX * twiceX - twiceY * twiceY;
  const fourY = 2 * twiceX * twiceY;
  let laterXs = cross(xs, all(<f32>fourX), ys, all(<f32>fourY));
  let laterYs = dot(xs, all(<f32>fourY), ys, all(<f32>fourX));
  const strideX = all(<f32>(fourX * fourX - fourY * fourY));
  const strideY = all(<f32>(2 * fourX * fourY));
  const signs = all(sign);
  let index = 0;
  do {
    inline.always(rotateFour(real, imaginary, index, xs, ys, signs));
    inline.always(rotateFour(real, imaginary, index + 4, laterXs, laterYs, signs));
    const nextXs = cross(xs, strideX, ys, strideY);
    ys = dot(xs, strideY, ys, strideX);
    xs = nextXs;
    const nextLaterXs = cross(laterXs, strideX, laterYs, strideY);
    laterYs = dot(laterXs, strideY, laterYs, strideX);
    laterXs = nextLaterXs;
  } while ((index += 8) < length);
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
