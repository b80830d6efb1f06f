/** Remembers the last thing that a function made, and makes another only when an argument differs. */
export function latest<Keys extends unknown[], Value>(make: (...keys: Keys) => Value): (...keys: Keys) => Value {
  let last: { keys: Keys; value: Value } | undefined;
  return (...keys) => {
    const known = last?.keys;
    if (!last || keys.some((key, index) => key !== known?.[index])) last = { keys, value: make(...keys) };
    return last.value;
  };
}
