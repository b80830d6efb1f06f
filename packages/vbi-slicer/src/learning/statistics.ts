/** Solves `matrix · x = right` for a symmetric positive matrix, of which only the upper triangle is read. */
export function solve(matrix: Float64Array, right: ArrayLike<number>): Float64Array {
  const size = right.length;
  const upper = matrix.slice();
  const result = Float64Array.from(right);
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = upper[pivot * size + row] / upper[pivot * size + pivot];
      for (let column = row; column < size; column++)
        upper[row * size + column] -= factor * upper[pivot * size + column];
      result[row] -= factor * result[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = row + 1; column < size; column++) result[row] -= upper[row * size + column] * result[column];
    result[row] /= upper[row * size + row];
  }
  return result;
}

/** `Infinity` for no values. */
export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? Infinity;
}

/** At most `count` of the items, evenly spread. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}

export function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < left.length; index++) sum += left[index] * right[index];
  return sum;
}

export const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value);
