/** Copies of state. State is numbers, booleans, strings, typed arrays, and plain objects and arrays of those. */
import { InputError } from "./errors.js";

/** The state of every block of a circuit, by name. It shares nothing with the running circuit. */
export type Snapshot = Readonly<Record<string, unknown>>;

/** Any typed array; all that is used of one is the same for each kind. */
type Samples = Uint8Array;
type Container = Record<string, unknown>;

const isSamples = (value: unknown): value is Samples => ArrayBuffer.isView(value);
const isContainer = (value: unknown): value is Container =>
  typeof value === "object" && value !== null && !isSamples(value);

function kindOf(value: unknown): string {
  if (isSamples(value)) return `${value[Symbol.toStringTag]} of ${value.length}`;
  return Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
}

export function copyOf(state: unknown): unknown {
  if (isSamples(state)) return state.slice();
  if (Array.isArray(state)) return state.map(copyOf);
  if (!isContainer(state)) return state;
  return Object.fromEntries(Object.entries(state).map(([key, value]) => [key, copyOf(value)]));
}

/** Throws unless `saved` has the shape of `state`. Plain arrays may differ in length, but their items are all alike. */
export function checkShape(state: unknown, saved: unknown, path: string): void {
  if (kindOf(state) !== kindOf(saved)) {
    throw new InputError(`the snapshot does not fit this machine: ${path} is ${kindOf(saved)}, not ${kindOf(state)}`);
  }
  if (Array.isArray(state) && Array.isArray(saved)) {
    if (state.length === 0) return;
    saved.forEach((item, index) => checkShape(state[index] ?? state[0], item, `${path}[${index}]`));
  } else if (isContainer(state) && isContainer(saved)) {
    for (const key of new Set([...Object.keys(state), ...Object.keys(saved)])) {
      checkShape(state[key], saved[key], path ? `${path}.${key}` : key);
    }
  }
}

/** Makes `state` equal to `saved` in place, so that whoever holds a part of it sees the change. */
export function overwrite(state: Container, saved: Container): void {
  if (Array.isArray(state) && Array.isArray(saved)) state.length = saved.length;
  for (const key of Array.isArray(saved) ? saved.keys() : Object.keys(saved)) {
    const part = state[key];
    const value = saved[key];
    if (isSamples(part) && isSamples(value)) part.set(value);
    else if (isContainer(part) && isContainer(value)) overwrite(part, value);
    else state[key] = copyOf(value);
  }
}
