/** Neighbouring bytes that differ between two images. Past the end of the shorter image, its list is empty. */
export interface Difference {
  readonly address: number;
  readonly before: readonly number[];
  readonly after: readonly number[];
}

const LONGEST_RUN = 8;

/** Compares two images of a memory. Each run of differing bytes has up to eight. */
export function compareImages(before: Uint8Array, after: Uint8Array): Difference[] {
  const differences: Difference[] = [];
  const length = Math.max(before.length, after.length);
  for (let address = 0; address < length; address++) {
    let end = address;
    while (end < length && end < address + LONGEST_RUN && before[end] !== after[end]) end++;
    if (end === address) continue;
    differences.push({ address, before: [...before.subarray(address, end)], after: [...after.subarray(address, end)] });
    address = end - 1;
  }
  return differences;
}
