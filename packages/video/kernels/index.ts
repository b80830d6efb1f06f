/** The loop that every sample of a 16-bit file passes through. `npm run kernels` writes src/kernels.generated.ts. */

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
