/** A number in upper-case hexadecimal, with at least `digits` digits. */
export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}
