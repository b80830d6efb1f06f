/** Reduces the combinations of rows in which a subpage was received to the contents that were sent. */
import { addSightings, hasPersisted, isFleeting, type Sightings, type Variant } from "./variants.js";

/** A combination of rows. Versions share the variants in which they agree, so each row has all its copies. */
export interface Version extends Sightings {
  /** By slot. */
  readonly rows: Map<number, Variant>;
  header: Variant;
  clock: Variant;
}

export interface Habits {
  /** The share of bytes that are likely wrong. */
  readonly noise: number;
  /** Whether the page erases itself, and whether it is a subtitle or newsflash, which consists of a few rows. */
  readonly erases: boolean;
  readonly isBoxed: boolean;
}

/** The share of packets that land in the wrong place, against the share of bytes that are wrong. */
const ASTRAY = 0.2;

/** Below this noise, a row that is missing was not sent. */
const QUIET = 0.001;

/** A page that does not erase itself may update this many rows alone. A version takes missing rows from one this near. */
const UPDATE_ROWS = 3;

/** A version is compared with this many of the commonest, and as many of the latest. */
const MOST_COMPARED = 24;

const comparable = <T>(items: readonly T[]): readonly T[] =>
  items.length > 2 * MOST_COMPARED ? [...items.slice(0, MOST_COMPARED), ...items.slice(-MOST_COMPARED)] : items;

/** Whether noise may well have put so many copies in the wrong place: a Poisson chance of one in a hundred. */
export function isStray(seen: Sightings, rival: Sightings, noise: number): boolean {
  if (!isFleeting(seen, rival)) return false;
  const expected = ASTRAY * noise * (seen.copies + rival.copies);
  let chance = 1;
  for (let count = 1; count <= seen.copies; count++) chance *= expected / count;
  return seen.copies < expected || chance * Math.exp(-expected) > 0.01;
}

export function compareRows(
  one: ReadonlyMap<number, Variant | undefined>,
  other: ReadonlyMap<number, Variant>,
): { same: number; different: number } {
  let same = 0;
  let different = 0;
  for (const [slot, variant] of one) {
    const theirs = other.get(slot);
    if (theirs && theirs === variant) same++;
    else if (theirs) different++;
  }
  return { same, different };
}

export function mergeVersions(into: Version, other: Version): void {
  addSightings(into, other);
  for (const [slot, variant] of other.rows) into.rows.set(slot, variant);
  for (const part of ["header", "clock"] as const) {
    const [ours, theirs] = [into[part].current, other[part].current];
    into[part] = theirs.copies - ours.copies + Math.sign(theirs.last - ours.last) / 2 > 0 ? theirs : ours;
  }
}

/** The item with the highest score, if any is above minus infinity. */
export function bestOf<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let most = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > most) [best, most] = [item, value];
  }
  return best;
}

const isUpdate = ({ rows }: Version, of: Version, { erases, isBoxed }: Habits): boolean =>
  !erases && !isBoxed && rows.size <= UPDATE_ROWS && of.rows.size > 2 * UPDATE_ROWS;

const byWeight = (a: Version, b: Version): number => b.copies * b.rows.size - a.copies * a.rows.size;

function tally<Key>(sightings: Map<Key, Sightings>, key: Key, more: Sightings): Sightings {
  const seen = sightings.get(key) ?? { copies: 0, first: Infinity, last: 0 };
  addSightings(seen, more);
  sightings.set(key, seen);
  return seen;
}

/** Groups the versions that have most rows in common, as against the pages of a carousel that has no subcodes. */
function familiesOf(versions: Version[], habits: Habits): Version[][] {
  const families: Version[][] = [];
  for (const version of versions.sort(byWeight)) {
    const family = bestOf(comparable(families), ([eldest]) => {
      const { same, different } = compareRows(version.rows, eldest.rows);
      const isKin =
        different <= (1 / 3 + habits.noise) * (same + different) &&
        !(habits.isBoxed && same === 0 && version.rows.size > 0);
      return isKin || isUpdate(version, eldest, habits) ? same - different : -Infinity;
    });
    if (family) family.push(version);
    else families.push([version]);
  }
  return families;
}

/** Takes out the rows that came too seldom, beside a rival or beside the other rows, to be more than misplaced packets. */
function dropStrayRows(family: readonly Version[], noise: number): void {
  const ofVariants = new Map<Variant, Sightings>();
  const ofSlots = new Map<number, Sightings>();
  const commonest = new Map<number, Sightings>();
  for (const version of family) {
    for (const [slot, variant] of version.rows) {
      const seen = tally(ofVariants, variant, version);
      tally(ofSlots, slot, version);
      if (seen.copies > (commonest.get(slot)?.copies ?? 0)) commonest.set(slot, seen);
    }
  }
  const usual = bestOf(ofSlots.values(), ({ copies }) => copies);
  const isOutnumbered = (seen?: Sightings, rival?: Sightings): boolean =>
    !!seen && !!rival && isStray(seen, rival, noise);
  for (const { rows } of family) {
    for (const [slot, variant] of rows) {
      if (isOutnumbered(ofSlots.get(slot), usual) || isOutnumbered(ofVariants.get(variant), commonest.get(slot)))
        rows.delete(slot);
    }
  }
}

/** Joins the versions that differ only in which rows were lost. */
function joinPartial(family: Version[], { noise, isBoxed }: Habits): Version[] {
  const joined: Version[] = [];
  const lasting = new Set(noise < QUIET ? family.filter(hasPersisted) : []);
  for (const version of family.sort(byWeight)) {
    const into = bestOf(comparable(joined), (other) => {
      const { same, different } = compareRows(version.rows, other.rows);
      const isEqual = same === version.rows.size && (same === other.rows.size || same === 0);
      const mayLack = !isBoxed && !(lasting.has(version) && lasting.has(other));
      return different === 0 && (isEqual || mayLack) ? same + +isEqual : -Infinity;
    });
    if (into) mergeVersions(into, version);
    else joined.push(version);
  }
  return joined;
}

/** The versions that are left when noise and loss are allowed for. */
export function settleVersions(versions: Version[], habits: Habits): Version[] {
  const settled = familiesOf(versions, habits).flatMap((family) => {
    if (!habits.isBoxed) dropStrayRows(family, habits.noise);
    return joinPartial(family, habits);
  });
  const commonest = bestOf(settled, ({ copies }) => copies);
  return habits.isBoxed || !commonest
    ? settled
    : settled.filter((version) => !isStray(version, commonest, habits.noise));
}

/** A version's rows, with those that it lost or did not repeat taken from a version that is almost the same. */
export function completeRows(version: Version, versions: readonly Version[], habits: Habits): Map<number, Variant> {
  if (habits.isBoxed || (habits.erases && habits.noise < QUIET)) return version.rows;
  const source = bestOf(comparable(versions), (other) => {
    const { same, different } = compareRows(version.rows, other.rows);
    if (same + different === other.rows.size) return -Infinity;
    const isNear = version.copies < 3 && different <= UPDATE_ROWS && same > 2 * different;
    return isNear || isUpdate(version, other, habits) ? same - Math.abs(other.last - version.first) / 1e6 : -Infinity;
  });
  return source ? new Map([...source.rows, ...version.rows]) : version.rows;
}
