/** The picture controls. Levels run from 0 (black) to 1 (nominal white); `length` is in pixels. */
import { add, all, clamp, cross, dot, get, positive, put, subtract, times, TINY } from "./lanes";

function channel(pixels: v128, shift: i32): v128 {
  return times(f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255))), all(1.0 / 255));
}

export function unpack(pixels: usize, red: usize, green: usize, blue: usize, length: i32): void {
  for (let index = 0; index < length; index += 4) {
    const four = get(pixels, index);
    put(red, index, channel(four, 0));
    put(green, index, channel(four, 8));
    put(blue, index, channel(four, 16));
  }
}

function weigh(row: usize, a: v128, b: v128, c: v128): v128 {
  const first = dot(a, v128.load32_splat(row), b, v128.load32_splat(row, 4));
  return add(first, times(c, v128.load32_splat(row, 8)));
}

export function matrix(first: usize, second: usize, third: usize, rows: usize, length: i32): void {
  for (let index = 0; index < length; index += 4) {
    const a = get(first, index);
    const b = get(second, index);
    const c = get(third, index);
    put(first, index, weigh(rows, a, b, c));
    put(second, index, weigh(rows + 12, a, b, c));
    put(third, index, weigh(rows + 24, a, b, c));
  }
}

export function peak(
  luma: usize,
  detail: usize,
  length: i32,
  towardsWhite: f32,
  towardsBlack: f32,
  coring: f32,
  coredBelow: f32,
  most: f32,
): void {
  for (let index = 0; index < length; index += 4) {
    const level = get(luma, index);
    const edge = clamp(get(detail, index), all(-most), all(most));
    const core = clamp(subtract(all(coredBelow), subtract(level, edge)), all(0), all(coring));
    const up = positive(subtract(edge, core));
    const down = positive(subtract(f32x4.neg(edge), core));
    put(luma, index, add(level, cross(up, all(towardsWhite), down, all(towardsBlack))));
  }
}

export function stretch(luma: usize, u: usize, v: usize, length: i32, black: f32, white: f32): void {
  for (let index = 0; index < length; index += 4) {
    const level = get(luma, index);
    const depth = clamp(subtract(all(1), add(level, level)), all(0), all(1));
    const lowered = subtract(level, times(times(depth, depth), times(depth, all(black))));
    const lift = times(all(white), positive(f32x4.pmin(lowered, subtract(all(1), lowered))));
    const gain = add(all(1), f32x4.div(lift, f32x4.pmax(all(TINY), lowered)));
    put(luma, index, add(lowered, lift));
    put(u, index, times(get(u, index), gain));
    put(v, index, times(get(v, index), gain));
  }
}

export function skinTone(u: usize, v: usize, length: i32, axisU: f32, axisV: f32, spread: f32, pull: f32): void {
  for (let index = 0; index < length; index += 4) {
    const a = get(u, index);
    const b = get(v, index);
    const across = cross(b, all(axisU), a, all(axisV));
    const reach = times(dot(a, all(axisU), b, all(axisV)), all(spread));
    if (!v128.any_true(f32x4.lt(f32x4.abs(across), reach))) continue;
    const distance = f32x4.div(across, f32x4.pmax(all(1e-6), reach));
    const shift = times(times(across, all(pull)), positive(subtract(all(1), times(distance, distance))));
    put(u, index, add(a, times(shift, all(axisV))));
    put(v, index, subtract(b, times(shift, all(axisU))));
  }
}

/** A dot's red, green and blue, and in the last lane how much video it lets through. */
function dotLevels(value: u32, dimmed: f32): v128 {
  if (value < 2) return f32x4(0, 0, 0, value ? dimmed : 1);
  const bytes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(value & 0xffffff)));
  return times(f32x4.convert_i32x4_s(bytes), all(1.0 / 255));
}

export function insertOverlay(
  dots: usize,
  first: f32,
  step: f32,
  dimmed: f32,
  red: usize,
  green: usize,
  blue: usize,
  length: i32,
): void {
  for (let index = 0; index < length; index++) {
    const from = first + <f32>index * step;
    const left = <i32>from;
    const leftDot = load<u32>(dots + ((<usize>left) << 2));
    const rightDot = load<u32>(dots + ((<usize>left) << 2), 4);
    if ((leftDot | rightDot) == 0) continue;
    let levels = dotLevels(leftDot, dimmed);
    const share = (from + step - <f32>(left + 1)) / step;
    if (rightDot != leftDot && share > 0) {
      levels = add(levels, times(subtract(dotLevels(rightDot, dimmed), levels), all(min<f32>(share, 1))));
    }
    const video = f32x4.extract_lane(levels, 3);
    const offset = (<usize>index) << 2;
    store<f32>(red + offset, load<f32>(red + offset) * video + f32x4.extract_lane(levels, 0));
    store<f32>(green + offset, load<f32>(green + offset) * video + f32x4.extract_lane(levels, 1));
    store<f32>(blue + offset, load<f32>(blue + offset) * video + f32x4.extract_lane(levels, 2));
  }
}

function bend(levels: usize, index: i32, from: v128, loss: v128): void {
  const level = get(levels, index);
  put(levels, index, subtract(level, times(positive(subtract(level, from)), loss)));
}

export function knee(red: usize, green: usize, blue: usize, length: i32, from: f32, loss: f32, blueLoss: f32): void {
  for (let index = 0; index < length; index += 4) {
    const highest = f32x4.pmax(get(red, index), f32x4.pmax(get(green, index), get(blue, index)));
    if (!v128.any_true(f32x4.gt(highest, all(from)))) continue;
    inline.always(bend(red, index, all(from), all(loss)));
    inline.always(bend(green, index, all(from), all(loss)));
    inline.always(bend(blue, index, all(from), all(blueLoss)));
  }
}

/** Adding 2 to the 23rd leaves a rounded whole number in the low bits of a float. */
function toByte(levels: v128, gun: usize): v128 {
  const scaled = add(times(levels, v128.load32_splat(gun)), v128.load32_splat(gun, 4));
  return v128.and(add(times(clamp(scaled, all(0), all(1)), all(255)), all(8388608)), i32x4.splat(255));
}

export function drive(red: usize, green: usize, blue: usize, guns: usize, pixels: usize, length: i32): void {
  for (let index = 0; index < length; index += 4) {
    const low = v128.or(toByte(get(red, index), guns), i32x4.shl(toByte(get(green, index), guns + 8), 8));
    const high = v128.or(i32x4.shl(toByte(get(blue, index), guns + 16), 16), i32x4.splat(0xff000000));
    put(pixels, index, v128.or(low, high));
  }
}

/** Between two sets of eight bytes, each widened to 16 bits; the `share` of the second is in 128ths. */
function between(a: v128, b: v128, share: v128): v128 {
  return i16x8.add(a, i16x8.shr_s(i16x8.mul(i16x8.sub(b, a), share), 7));
}

/** Two new pixels of a widened row, at a position and a stride on. Positions have 16 bits of fraction. */
function twoPixels(row: usize, position: i32, stride: i32, fractions: v128): v128 {
  const early = v128.load(row + ((position >> 16) << 3));
  const late = v128.load(row + (((position + stride) >> 16) << 3));
  const shares = i16x8.shr_u(fractions, 9);
  return inline.always(between(i64x2.shuffle(early, late, 0, 2), i64x2.shuffle(early, late, 1, 3), shares));
}

/** Black pixels on each side of a widened row: more than four new pixels ever span. */
const BORDER: i32 = 16;

export function warpRow(
  upper: usize,
  lower: usize,
  share: f32,
  first: f32,
  step: f32,
  spare: usize,
  output: usize,
  length: i32,
): void {
  const row = spare + (BORDER << 3);
  const lowerShare = i16x8.splat(<i16>(share * 128));
  for (let offset: usize = 0; offset < (<usize>length) << 2; offset += 16) {
    const left = inline.always(between(v128.load8x8_u(upper + offset), v128.load8x8_u(lower + offset), lowerShare));
    const right = inline.always(
      between(v128.load8x8_u(upper + offset, 8), v128.load8x8_u(lower + offset, 8), lowerShare),
    );
    v128.store(row + 2 * offset, left);
    v128.store(row + 2 * offset, right, 16);
  }
  for (let index = 0; index < BORDER; index++) {
    store<u64>(spare + (index << 3), 0x00ff000000000000);
    store<u64>(row + ((length + index) << 3), 0x00ff000000000000);
  }

  const stride = <i32>(step * 65536);
  let position = <i32>(first * 65536);
  // The fractions of two pixels' positions, once for each of their bytes. They wrap round as they should.
  let fractions = i64x2.shuffle(i16x8.splat(<i16>position), i16x8.splat(<i16>(position + stride)), 0, 2);
  const twoStrides = i16x8.splat(<i16>(2 * stride));
  for (let index = 0; index < length; index += 4, position += 4 * stride) {
    const next = i16x8.add(fractions, twoStrides);
    if (position < -BORDER << 16 || position >= length << 16) put(output, index, i32x4.splat(0xff000000));
    else {
      const early = inline.always(twoPixels(row, position, stride, fractions));
      const late = inline.always(twoPixels(row, position + 2 * stride, stride, next));
      put(output, index, i8x16.narrow_i16x8_u(early, late));
    }
    fractions = i16x8.add(next, twoStrides);
  }
}
