/** Firmware may break a rule for a moment while it sets a display up, so only a fault that lasts is reported. */

/** A fault seen at two field syncs in a row has been on the screen for the field between them. */
const SYNCS_TO_REPORT = 2;

/** Call at each field sync to count how long a fault has lasted. True once, when it is time to report it. */
export function hasLasted<Fault extends string>(syncs: Record<Fault, number>, fault: Fault, present: boolean): boolean {
  syncs[fault] = present ? syncs[fault] + 1 : 0;
  return syncs[fault] === SYNCS_TO_REPORT;
}
