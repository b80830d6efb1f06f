/** Short names for arithmetic on four floats at once. */

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** One item of an array, in every lane. */
export function allOf(array: usize, index: i32): v128 {
  return v128.load32_splat(array + ((<usize>index) << 2));
}

export function get(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 2));
}

export function put(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 2), value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function subtract(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a × b + c × d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(times(a, b), times(c, d));
}

/** a × b - c × d */
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return subtract(times(a, b), times(c, d));
}

export function positive(value: v128): v128 {
  return f32x4.pmax(all(0), value);
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

/** The sum of the four lanes. */
export function total(value: v128): f32 {
  const pairs = add(value, f32x4.shuffle(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Keeps a divisor off zero. */
export const TINY: f32 = 1e-12;
