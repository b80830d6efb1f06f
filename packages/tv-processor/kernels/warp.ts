/** The tube's geometry, a row at a time. Each byte of a pixel is widened to 16 bits. */

const BLACK: u32 = 0xff000000;
const WIDE_BLACK: u64 = 0x00ff000000000000;
/** Black pixels on each side of a widened row: more than four new pixels ever span. */
const BORDER: i32 = 16;

/** Between two pairs of pixels; the `share` of the second is in 128ths. */
function between(a: v128, b: v128, share: v128): v128 {
  return i16x8.add(a, i16x8.shr_s(i16x8.mul(i16x8.sub(b, a), share), 7));
}

function blend(upper: usize, lower: usize, share: v128, row: usize, length: i32): void {
  const end = row + (length << 3);
  do {
    v128.store(row, between(v128.load8x8_u(upper), v128.load8x8_u(lower), share));
    v128.store(row, between(v128.load8x8_u(upper, 8), v128.load8x8_u(lower, 8), share), 16);
    v128.store(row, between(v128.load8x8_u(upper, 16), v128.load8x8_u(lower, 16), share), 32);
    v128.store(row, between(v128.load8x8_u(upper, 24), v128.load8x8_u(lower, 24), share), 48);
    upper += 32;
    lower += 32;
  } while ((row += 64) < end);
}

/** Two new pixels, at a position and a stride on. Positions have 16 bits of fraction. */
function twoPixels(row: usize, position: i32, stride: i32, fractions: v128): v128 {
  const early = v128.load(row + ((position >> 16) << 3));
  const late = v128.load(row + (((position + stride) >> 16) << 3));
  return between(i64x2.shuffle(early, late, 0, 2), i64x2.shuffle(early, late, 1, 3), i16x8.shr_u(fractions, 9));
}

function sample(row: usize, position: i32, stride: i32, output: usize, end: usize): void {
  // The fractions of two pixels' positions, once for each of their bytes. They wrap round as they should.
  let fractions = i64x2.shuffle(i16x8.splat(<i16>position), i16x8.splat(<i16>(position + stride)), 0, 2);
  const twoStrides = i16x8.splat(<i16>(2 * stride));
  do {
    const next = i16x8.add(fractions, twoStrides);
    const early = inline.always(twoPixels(row, position, stride, fractions));
    const late = inline.always(twoPixels(row, position + 2 * stride, stride, next));
    v128.store(output, i8x16.narrow_i16x8_u(early, late));
    fractions = i16x8.add(next, twoStrides);
    position += 4 * stride;
  } while ((output += 16) < end);
}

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
  const stride = <i32>(step * 65536);
  let position = <i32>(first * 65536);
  blend(upper, lower, i16x8.splat(<i16>(share * 128)), row, length);
  for (let index = 0; index < BORDER; index++) {
    store<u64>(spare + (index << 3), WIDE_BLACK);
    store<u64>(row + ((length + index) << 3), WIDE_BLACK);
  }
  let end = output + (length << 2);
  for (let last = position + (length - 4) * stride; end > output && last >= length << 16; last -= 4 * stride) {
    v128.store((end -= 16), i32x4.splat(BLACK));
  }
  for (; output < end && position < -BORDER << 16; output += 16, position += 4 * stride) {
    v128.store(output, i32x4.splat(BLACK));
  }
  if (output < end) sample(row, position, stride, output, end);
}
