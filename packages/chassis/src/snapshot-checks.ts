/** What a checksum cannot tell: whether a snapshot's state is one that a set could have been in. */
import type { Finding, Snapshot } from "@tv/sim";
import { damaged } from "./snapshot-body.js";

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === "object" && value !== null;
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isSound = (value: number): boolean => Math.abs(value) <= Number.MAX_SAFE_INTEGER || Math.abs(value) === Infinity;

/** Infinity stands for "never". NaN is refused, unless the block starts with it; so is a count too large to go on. */
function checkNumbers(saved: unknown, fresh: unknown, path: () => string): void {
  if (saved === null || (typeof saved === "number" && !isSound(saved) && !Object.is(saved, fresh))) {
    throw damaged(`${path()} is ${saved}`);
  }
  if (!isContainer(saved)) return;
  const isList = Array.isArray(saved) || saved instanceof Float32Array || saved instanceof Float64Array;
  if (!isList && ArrayBuffer.isView(saved)) return;
  const usual = isContainer(fresh) ? fresh : {};
  const check = (key: string | number): void => checkNumbers(saved[key], usual[key], () => `${path()}.${key}`);
  if (isList) for (let index = 0; index < saved.length; index++) check(index);
  else Object.keys(saved).forEach(check);
}

function checkTimes(state: Snapshot): void {
  const { now } = Object(state.clock) as Container;
  if (!isWhole(now)) throw damaged(`clock.now is ${String(now)}`);
  for (const [name, block] of Object.entries(state)) {
    const { due } = Object(block) as Container;
    if (!name.startsWith("alarm ") || due === Infinity || (isWhole(due) && due >= now)) continue;
    throw damaged(`${name} is due at ${String(due)}, and the time is ${now}`);
  }
}

/** They are shown to the user, and a new set has none to compare their shape with. */
function checkFindings({ findings }: Snapshot): void {
  for (const finding of Array.isArray(findings) ? findings : []) {
    const { rule, message, pc, cycle } = Object(finding) as Partial<Finding>;
    if (typeof rule === "string" && typeof message === "string" && isWhole(pc) && isWhole(cycle)) continue;
    throw damaged("a finding in it is not whole");
  }
}

/** @param fresh - The state of a set that is made alike, at power-on. */
export function checkState(state: Snapshot, fresh: Snapshot): void {
  for (const [name, block] of Object.entries(state)) checkNumbers(block, fresh[name], () => name);
  checkTimes(state);
  checkFindings(state);
}
