/** Remembers the last thing that a function made, and makes another only when an argument differs. */
export function latest<Keys extends unknown[], Value>(make: (...keys: Keys) => Value): (...keys: Keys) => Value {
  let last: { keys: Keys; value: Value } | undefined;
  return (...keys) => {
    let same = 0;
    while (last && same < keys.length && keys[same] === last.keys[same]) same++;
    if (!last || same < keys.length) last = { keys, value: make(...keys) };
    return last.value;
  };
}
