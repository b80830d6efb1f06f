/** The picture controls. Levels run from 0 (black) to 1 (nominal white); `length` is in pixels. */
import { add, all, allOf, clamp, cross, dot, get, positive, put, subtract, times, TINY } from "./lanes";

function channel(pixels: v128, shift: i32): v128 {
  return times(f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255))), all(1.0 / 255));
}

export function unpack(pixels: usize, red: usize, green: usize, blue: usize, length: i32): void {
  let index = 0;
  do {
    const four = get(pixels, index);
    put(red, index, channel(four, 0));
    put(green, index, channel(four, 8));
    put(blue, index, channel(four, 16));
  } while ((index += 4) < length);
}

export function matrix(first: usize, second: usize, third: usize, rows: usize, length: i32): void {
  const aa = allOf(rows, 0);
  const ab = allOf(rows, 1);
  const ac = allOf(rows, 2);
  const ba = allOf(rows, 3);
  const bb = allOf(rows, 4);
  const bc = allOf(rows, 5);
  const ca = allOf(rows, 6);
  const cb = allOf(rows, 7);
  const cc = allOf(rows, 8);
  let index = 0;
  do {
    const a = get(first, index);
    const b = get(second, index);
    const c = get(third, index);
    put(first, index, add(dot(a, aa, b, ab), times(c, ac)));
    put(second, index, add(dot(a, ba, b, bb), times(c, bc)));
    put(third, index, add(dot(a, ca, b, cb), times(c, cc)));
  } while ((index += 4) < length);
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
  let index = 0;
  do {
    const level = get(luma, index);
    const edge = clamp(get(detail, index), all(-most), all(most));
    const core = clamp(subtract(all(coredBelow), subtract(level, edge)), all(0), all(coring));
    const up = positive(subtract(edge, core));
    const down = positive(subtract(f32x4.neg(edge), core));
    put(luma, index, add(level, cross(up, all(towardsWhite), down, all(towardsBlack))));
  } while ((index += 4) < length);
}

export function stretch(luma: usize, u: usize, v: usize, length: i32, black: f32, white: f32, shift: f32): void {
  let index = 0;
  do {
    const level = get(luma, index);
    const depth = clamp(subtract(all(1), add(level, level)), all(0), all(1));
    const lowered = subtract(level, times(times(depth, depth), times(depth, all(black))));
    const lift = times(all(white), positive(f32x4.pmin(lowered, subtract(all(1), lowered))));
    const gain = add(all(1), f32x4.div(lift, f32x4.pmax(all(TINY), lowered)));
    put(luma, index, add(add(lowered, lift), all(shift)));
    put(u, index, times(get(u, index), gain));
    put(v, index, times(get(v, index), gain));
  } while ((index += 4) < length);
}

export function skinTone(u: usize, v: usize, length: i32, axisU: f32, axisV: f32, spread: f32, pull: f32): void {
  let index = 0;
  do {
    const a = get(u, index);
    const b = get(v, index);
    const across = cross(b, all(axisU), a, all(axisV));
    const reach = times(dot(a, all(axisU), b, all(axisV)), all(spread));
    if (!v128.any_true(f32x4.lt(f32x4.abs(across), reach))) continue;
    const distance = f32x4.div(across, f32x4.pmax(all(1e-6), reach));
    const shift = times(times(across, all(pull)), positive(subtract(all(1), times(distance, distance))));
    put(u, index, add(a, times(shift, all(axisV))));
    put(v, index, subtract(b, times(shift, all(axisU))));
  } while ((index += 4) < length);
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

/** The line above a knee crosses the level itself at the knee, so the lower of the two is the bent curve. */
function bent(level: v128, from: f32, loss: f32): v128 {
  return f32x4.pmin(level, add(times(level, all(1 - loss)), all(from * loss)));
}

export function knees(
  red: usize,
  green: usize,
  blue: usize,
  length: i32,
  stretchFrom: f32,
  stretchLoss: f32,
  clipFrom: f32,
  clipLoss: f32,
): void {
  let index = 0;
  do {
    const reds = inline.always(bent(get(red, index), stretchFrom, stretchLoss));
    const greens = inline.always(bent(get(green, index), stretchFrom, stretchLoss));
    put(red, index, inline.always(bent(reds, clipFrom, clipLoss)));
    put(green, index, inline.always(bent(greens, clipFrom, clipLoss)));
    put(blue, index, inline.always(bent(get(blue, index), clipFrom, clipLoss)));
  } while ((index += 4) < length);
}

/** Adding 2 to the 23rd leaves a rounded whole number in the lowest byte of a float, and nothing in the next two. */
function toByte(levels: v128, gain: v128, offset: v128): v128 {
  return add(times(clamp(add(times(levels, gain), offset), all(0), all(1)), all(255)), all(8388608));
}

export function drive(red: usize, green: usize, blue: usize, guns: usize, pixels: usize, length: i32): void {
  const redGain = allOf(guns, 0);
  const redOffset = allOf(guns, 1);
  const greenGain = allOf(guns, 2);
  const greenOffset = allOf(guns, 3);
  const blueGain = allOf(guns, 4);
  const blueOffset = allOf(guns, 5);
  let index = 0;
  do {
    const reds = inline.always(toByte(get(red, index), redGain, redOffset));
    const greens = inline.always(toByte(get(green, index), greenGain, greenOffset));
    const blues = inline.always(toByte(get(blue, index), blueGain, blueOffset));
    const low = v128.or(reds, i32x4.shl(greens, 8));
    put(pixels, index, v128.or(low, v128.or(i32x4.shl(blues, 16), i32x4.splat(0xff000000))));
  } while ((index += 4) < length);
}
