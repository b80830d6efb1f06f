/** The loops that every sample of a 16-bit file, and every pixel of a Y4M file, pass through. `npm run kernels` writes src/kernels.generated.ts. */

/** Turns signed 16-bit samples into floats, times `scale`. Arrays are addresses; it runs on to a multiple of 16. */
export function widen(levels: usize, samples: usize, count: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (const end = samples + (count << 1); samples < end; samples += 32, levels += 64) {
    v128.store(levels, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(samples)), scales));
    v128.store(levels, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(samples, 8)), scales), 16);
    v128.store(levels, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(samples, 16)), scales), 32);
    v128.store(levels, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(samples, 24)), scales), 48);
  }
}

/** Adding this to a float leaves it, rounded, in the lowest bits. */
const ROUNDER: f32 = 12582912;

/** The levels of four pixels, each in the lowest byte of its lane. */
function weighFour(pixels: usize, redAndBlue: v128, green: v128, gain: v128, zero: v128): v128 {
  const four = v128.load(pixels);
  const outer = i32x4.dot_i16x8_s(v128.and(four, i32x4.splat(0x00ff00ff)), redAndBlue);
  const sums = i32x4.add(outer, i32x4.dot_i16x8_s(i16x8.shr_u(four, 8), green));
  return v128.and(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), gain), zero), i32x4.splat(255));
}

/**
 * One plane of Y'CbCr: `zero`, plus `gain` times the sum of a pixel's bytes by their weights.
 * It runs on to a multiple of 16 pixels.
 */
export function weighPixels(
  plane: usize,
  pixels: usize,
  count: i32,
  red: i32,
  green: i32,
  blue: i32,
  gain: f32,
  zero: f32,
): void {
  const weights = i32x4.splat((blue << 16) | (red & 0xffff));
  const greenWeight = i32x4.splat(green & 0xffff);
  const gains = f32x4.splat(gain);
  const zeros = f32x4.splat(zero + ROUNDER);
  const end = plane + count;
  do {
    const a = inline.always(weighFour(pixels, weights, greenWeight, gains, zeros));
    const b = inline.always(weighFour(pixels + 16, weights, greenWeight, gains, zeros));
    const c = inline.always(weighFour(pixels + 32, weights, greenWeight, gains, zeros));
    const d = inline.always(weighFour(pixels + 48, weights, greenWeight, gains, zeros));
    v128.store(plane, i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_u(a, b), i16x8.narrow_i32x4_u(c, d)));
    pixels += 64;
  } while ((plane += 16) < end);
}
