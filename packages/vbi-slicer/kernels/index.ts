/**
 * The slicers' inner loops, in AssemblyScript; src/kernels.ts says what each does. Arrays are addresses, and positions
 * are fixed-point numbers. After a change, `npm run kernels` writes src/kernels.generated.ts again.
 */

const FRACTION_BITS: i32 = 15;
const ONE: f64 = 32768;
const PHASE_BITS: i32 = 5;

function addPairs(left: v128, right: v128): v128 {
  return f32x4.add(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7));
}

function sumOf(lanes: v128): f32 {
  const pairs = addPairs(lanes, lanes);
  return f32x4.extract_lane(addPairs(pairs, pairs), 0);
}

/** The products of the samples at a position with the taps for its fraction, in four partial sums. */
function interpolate(input: usize, position: i32, taps: usize, bytes: usize): v128 {
  const samples = sampleAt(input, position);
  const phase = taps + ((position >> (FRACTION_BITS - PHASE_BITS)) & ((1 << PHASE_BITS) - 1)) * <i32>bytes;
  let sum = f32x4.add(
    f32x4.mul(v128.load(samples), v128.load(phase)),
    f32x4.mul(v128.load(samples, 16), v128.load(phase, 16)),
  );
  for (let tap: usize = 32; tap < bytes; tap += 16) {
    sum = f32x4.add(sum, f32x4.mul(v128.load(samples + tap), v128.load(phase + tap)));
  }
  return sum;
}

function resampleBy(output: usize, count: i32, input: usize, start: f64, step: f64, taps: usize, bytes: usize): void {
  const stride = <i32>(step * ONE + 0.5);
  let at = <i32>(start * ONE) + (1 << (FRACTION_BITS - PHASE_BITS - 1));
  for (const end = output + (count << 2); output < end; output += 16, at += 4 * stride) {
    const first = inline.always(interpolate(input, at, taps, bytes));
    const second = inline.always(interpolate(input, at + stride, taps, bytes));
    const third = inline.always(interpolate(input, at + 2 * stride, taps, bytes));
    const fourth = inline.always(interpolate(input, at + 3 * stride, taps, bytes));
    v128.store(output, inline.always(addPairs(addPairs(first, second), addPairs(third, fourth))));
  }
}

export function loadBytes(output: usize, count: i32, bytes: usize): void {
  const end = bytes + count;
  for (; bytes + 8 <= end; bytes += 8, output += 32) {
    const words = v128.load8x8_u(bytes);
    v128.store(output, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(words)));
    v128.store(output, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(words)), 16);
  }
  for (; bytes < end; bytes++, output += 4) f32.store(output, <f32>i32.load8_u(bytes));
}

export function resample(
  output: usize,
  count: i32,
  input: usize,
  start: f64,
  step: f64,
  taps: usize,
  length: i32,
): void {
  // The usual length gets a copy of its own with no inner loop.
  if (length === 8) inline.always(resampleBy(output, count, input, start, step, taps, 32));
  else resampleBy(output, count, input, start, step, taps, length << 2);
}

export function correlate(
  output: usize,
  count: i32,
  input: usize,
  step: i32,
  taps: usize,
  length: i32,
  scale: f32,
  offset: f32,
): void {
  const stride = (<usize>step) << 2;
  for (const end = output + (count << 2); output < end; output += 16, input += 4 * stride) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let tap = taps, at = input; tap < taps + (length << 2); tap += 16, at += 16) {
      const weights = v128.load(tap);
      first = f32x4.add(first, f32x4.mul(v128.load(at), weights));
      second = f32x4.add(second, f32x4.mul(v128.load(at + stride), weights));
      third = f32x4.add(third, f32x4.mul(v128.load(at + 2 * stride), weights));
      fourth = f32x4.add(fourth, f32x4.mul(v128.load(at + 3 * stride), weights));
    }
    const sums = inline.always(addPairs(addPairs(first, second), addPairs(third, fourth)));
    v128.store(output, f32x4.mul(f32x4.sub(sums, f32x4.splat(offset)), f32x4.splat(scale)));
  }
}

/** The address of the sample before a position. */
function sampleAt(input: usize, position: i32): usize {
  return input + ((position >>> FRACTION_BITS) << 2);
}

/** The levels at four positions in a row, each on the straight line between two samples. */
function levelsAt(input: usize, at: i32, stride: i32, lanes: v128, mask: v128, scale: v128): v128 {
  const left = inline.always(pairsAt(input, at, stride));
  const right = inline.always(pairsAt(input, at + 2 * stride, stride));
  const before = f32x4.shuffle(left, right, 0, 2, 4, 6);
  const rise = f32x4.sub(f32x4.shuffle(left, right, 1, 3, 5, 7), before);
  const positions = i32x4.add(i32x4.splat(at), lanes);
  const fractions = f32x4.convert_i32x4_s(v128.and(positions, mask));
  return f32x4.add(before, f32x4.mul(rise, f32x4.mul(fractions, scale)));
}

export function markRises(rises: usize, count: i32, levels: usize, spacing: i32): void {
  const ahead = (<usize>spacing) << 2;
  for (const end = levels + (count << 2); levels < end; levels += 32, rises++) {
    const low = f32x4.gt(v128.load(levels + ahead), v128.load(levels));
    const high = f32x4.gt(v128.load(levels + ahead, 16), v128.load(levels, 16));
    store<u8>(rises, i32x4.bitmask(low) | (i32x4.bitmask(high) << 4));
  }
}

/** Eight bytes hold at least this many bits from any bit of the first on. */
const PLACES_AT_ONCE: i32 = 56;

export function findEdges(rises: usize, from: i32, to: i32, spacing: f64, signs: usize, count: i32): i32 {
  const stride = <i32>(spacing * ONE);
  for (let start = from; start < to; start += PLACES_AT_ONCE) {
    let alive: u64 = ((<u64>1) << (<u64>PLACES_AT_ONCE)) - 1;
    for (let index = count - 1; index > 0 && alive !== 0; index--) {
      const sign = load<i32>(signs + (index << 2));
      if (sign === load<i32>(signs + (index << 2) - 4)) continue;
      const bit = start + (((index - 1) * stride + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
      alive &= (load<u64>(rises + (bit >> 3)) >> (<u64>(bit & 7))) ^ (<u64>(<i64>(sign >> 31)));
    }
    if (alive !== 0) return start + <i32>ctz(alive);
  }
  return to;
}

export function interpolateLinearly(output: usize, count: i32, input: usize, start: f64, step: f64): void {
  const stride = <i32>(step * ONE + 0.5);
  const lanes = i32x4.mul(i32x4.splat(stride), i32x4(0, 1, 2, 3));
  // Made from a variable, these stay in registers; as constants they would be built anew in each turn of the loop.
  const mask = i32x4.splat((stride >> 31) + (1 << FRACTION_BITS) - 1);
  const scale = f32x4.splat(<f32>(stride >> 31) + <f32>(1 / ONE));
  for (let at = <i32>(start * ONE), end = output + (count << 2); output < end; output += 16, at += 4 * stride) {
    v128.store(output, inline.always(levelsAt(input, at, stride, lanes, mask, scale)));
  }
}

/** The two samples about each of two positions. */
function pairsAt(input: usize, at: i32, stride: i32): v128 {
  return v128.load64_lane(sampleAt(input, at + stride), v128.load64_zero(sampleAt(input, at)), 1);
}

export function addNeighbours(output: usize, count: i32, input: usize, start: f64, step: f64): void {
  const stride = <i32>(step * ONE + 0.5);
  // With the array's address in the positions, a sample takes only a shift to find.
  let at = <i32>(start * ONE) + ((<i32>input) << (FRACTION_BITS - 2));
  for (const end = output + (count << 2); output < end; output += 16, at += 4 * stride) {
    v128.store(output, inline.always(addPairs(pairsAt(0, at, stride), pairsAt(0, at + 2 * stride, stride))));
  }
}

export function addNeighbourBytes(output: usize, count: i32, bytes: usize, start: f64, step: f64): void {
  const stride = <i32>(step * ONE + 0.5);
  let at = <i32>(start * ONE) + ((<i32>bytes) << FRACTION_BITS);
  for (const end = output + (count << 2); output < end; output += 32) {
    let pairs = v128.load32_zero(at >>> FRACTION_BITS);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 1);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 2);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 3);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 4);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 5);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 6);
    pairs = v128.load16_lane((at += stride) >>> FRACTION_BITS, pairs, 7);
    at += stride;
    const sums = i16x8.extadd_pairwise_i8x16_u(pairs);
    v128.store(output, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(sums)));
    v128.store(output, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(sums)), 16);
  }
}

export function threshold(bytes: usize, count: i32, values: usize, level: f32): f32 {
  const levels = f32x4.splat(level);
  let sums = f32x4.splat(0);
  let squares = sums;
  for (let index = 0; index < count; index++, values += 32) {
    const low = f32x4.sub(levels, v128.load(values));
    const high = f32x4.sub(levels, v128.load(values, 16));
    store<u8>(bytes + index, i32x4.bitmask(low) | (i32x4.bitmask(high) << 4));
    sums = f32x4.add(sums, f32x4.add(f32x4.abs(low), f32x4.abs(high)));
    squares = f32x4.add(squares, f32x4.add(f32x4.mul(low, low), f32x4.mul(high, high)));
  }
  const sum = sumOf(sums);
  return (sum * sum) / (sumOf(squares) * (8 * <f32>count));
}

/** The entry of one of the four feedback tables for its byte of a history. */
function lookUp(feedback: usize, table: i32, history: i32): i32 {
  return load<i32>(feedback + (table << 10) + (((history >> (8 * table)) & 255) << 2));
}

/** Decisions wait on each other, so they are made in whole numbers, which add sooner. This is one bit's height. */
const UNIT: i32 = 4096;

export function makeWhole(output: usize, count: i32, floats: usize): void {
  for (const end = floats + (count << 2); floats < end; floats += 16, output += 16) {
    // Adding this leaves the nearest whole number in the low bits.
    const large = f32x4.splat(12582912);
    v128.store(output, i32x4.sub(f32x4.add(f32x4.mul(v128.load(floats), f32x4.splat(<f32>UNIT)), large), large));
  }
}

/** The current bit and the two after it, which are the lowest of a history. */
const UNKNOWN_BITS: i32 = 3;

export function decide(bytes: usize, count: i32, values: usize, feedback: usize, history: i32): f64 {
  // The unknown bits are given the average of their two extremes.
  const middle = (lookUp(feedback, 0, (1 << UNKNOWN_BITS) - 1) - lookUp(feedback, 0, 0)) / 2;
  const lastBit = lookUp(feedback, 0, 1 << UNKNOWN_BITS) - lookUp(feedback, 0, 0);
  // The last decision, as 0 or -1, joins the history a step late, so that no look-up has to wait for it.
  let known = (history >> 1) << (UNKNOWN_BITS + 1);
  let last = -(history & 1);
  for (let at = values, end = values + (count << 5); at < end; at += 4) {
    const far = inline.always(lookUp(feedback, 2, known) + lookUp(feedback, 3, known)) + middle - load<i32>(at);
    const depth = inline.always(lookUp(feedback, 0, known) + lookUp(feedback, 1, known)) + (far + (last & lastBit));
    known = (known << 1) | (last & (2 << UNKNOWN_BITS));
    last = depth >> 31;
    store<i32>(at, depth);
  }
  let squares = f32x4.splat(0);
  for (let index = 0; index < count; index++, values += 32) {
    const low = v128.load(values);
    const high = v128.load(values, 16);
    store<u8>(bytes + index, i32x4.bitmask(low) | (i32x4.bitmask(high) << 4));
    squares = f32x4.add(squares, inline.always(f32x4.add(squaredMisses(low), squaredMisses(high))));
  }
  return <f64>sumOf(squares) / (8.0 * UNIT * UNIT * count);
}

function squaredMisses(depths: v128): v128 {
  const misses = f32x4.convert_i32x4_s(i32x4.sub(i32x4.abs(depths), i32x4.splat(UNIT)));
  return f32x4.mul(misses, misses);
}
