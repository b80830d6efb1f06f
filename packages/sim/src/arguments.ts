/** Checks on the arguments of public entry points, for callers that have no type checker. */

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 20))}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = (value.constructor as { name?: string } | undefined)?.name ?? "Object";
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/**
 * Throws a `TypeError` unless an argument is `valid`.
 * @param expected - Such as `"cpu.run takes a tick of the clock"`. The message goes on to say what was `given`.
 */
export function checkArgument(valid: boolean, expected: string, given: unknown): void {
  if (!valid) throw new TypeError(`${expected}, not ${describe(given)}`);
}
