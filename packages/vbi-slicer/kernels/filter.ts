/** AssemblyScript. After a change, `npm run kernels` writes src/learning/kernels.generated.ts again. */

/** See `Filters.run`. Arrays are addresses of 32-bit floats, and `count` and `length` are multiples of 4. */
export function filter(
  output: usize,
  count: i32,
  input: usize,
  start: f64,
  step: f64,
  taps: usize,
  length: i32,
  phaseBits: i32,
): void {
  const bytes = <usize>length << 2;
  const mask = (1 << phaseBits) - 1;
  const shift = <i64>(32 - phaseBits);
  const stride = <i64>(step * 4294967296.0);
  let position = <i64>(start * 4294967296.0) + ((<i64>1 << shift) >> 1);
  for (let index = 0; index < count; index += 4, position += 4 * stride) {
    const at0 = <i32>(position >> shift);
    const at1 = <i32>((position + stride) >> shift);
    const at2 = <i32>((position + 2 * stride) >> shift);
    const at3 = <i32>((position + 3 * stride) >> shift);
    const input0 = input + ((at0 >> phaseBits) << 2);
    const input1 = input + ((at1 >> phaseBits) << 2);
    const input2 = input + ((at2 >> phaseBits) << 2);
    const input3 = input + ((at3 >> phaseBits) << 2);
    const taps0 = taps + (at0 & mask) * bytes;
    const taps1 = taps + (at1 & mask) * bytes;
    const taps2 = taps + (at2 & mask) * bytes;
    const taps3 = taps + (at3 & mask) * bytes;
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let tap: usize = 0; tap < bytes; tap += 16) {
      sum0 = f32x4.add(sum0, f32x4.mul(v128.load(input0 + tap), v128.load(taps0 + tap)));
      sum1 = f32x4.add(sum1, f32x4.mul(v128.load(input1 + tap), v128.load(taps1 + tap)));
      sum2 = f32x4.add(sum2, f32x4.mul(v128.load(input2 + tap), v128.load(taps2 + tap)));
      sum3 = f32x4.add(sum3, f32x4.mul(v128.load(input3 + tap), v128.load(taps3 + tap)));
    }
    v128.store(output + (index << 2), addPairs(addPairs(sum0, sum1), addPairs(sum2, sum3)));
  }
}

function addPairs(left: v128, right: v128): v128 {
  return f32x4.add(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7));
}
