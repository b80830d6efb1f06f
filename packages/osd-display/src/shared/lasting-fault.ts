/** Firmware may break a rule for a moment while it sets a display up, so only a fault that lasts is reported. */
import type { Circuit } from "@tv/sim";

const UNWRITTEN = -2;

/** A fault seen at two field syncs in a row has been on the screen for the field between them. */
const SYNCS_TO_REPORT = 2;

/** Call at each field sync to count how long a fault has lasted. True once, when it is time to report it. */
export function hasLasted<Fault extends string>(syncs: Record<Fault, number>, fault: Fault, present: boolean): boolean {
  syncs[fault] = present ? syncs[fault] + 1 : 0;
  return syncs[fault] === SYNCS_TO_REPORT;
}

/**
 * By the time a fault has lasted, the firmware is somewhere else. So this follows some registers, and gives the place
 * to report for each: the instruction that last wrote it, or the present one if none has.
 */
export function lastWriters<Name extends string>(
  circuit: Circuit,
  names: readonly Name[],
): (name: Name) => ReturnType<Circuit["findings"]["locate"]> {
  const { findings, spaces } = circuit;
  const state = { places: names.map(() => UNWRITTEN) };
  circuit.keep(
    "display writers",
    state,
    () => void (state.places = names.map((_, at) => state.places[at] ?? UNWRITTEN)),
  );
  for (const space of spaces) {
    for (const { name, address } of space.registers) {
      const index = names.indexOf(name as Name);
      if (index >= 0) space.observe(address, { written: () => void (state.places[index] = findings.locate().pc) });
    }
  }
  return (name) => {
    const pc = state.places[names.indexOf(name)];
    return pc === UNWRITTEN ? findings.locate() : { ...findings.locate(), pc };
  };
}
