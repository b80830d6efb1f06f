/** The different packets that one slot of a subpage has held, each merged from its own copies. */
import type { Copy } from "./copies.js";
import type { HiddenNoise } from "./hidden-noise.js";
import { changeOf, conflictOf, distanceOf, NEAR, Votes, type SoftPacket } from "./votes.js";

/** How often something came, and the subpage's transmissions in which it first and last did. */
export interface Sightings {
  copies: number;
  first: number;
  last: number;
}

/** Whether it came again and again for a while, as a real change does. */
export const hasPersisted = ({ copies, first, last }: Sightings): boolean => copies >= 3 && last - first < 1.5 * copies;

/** Noise makes short runs too, so a short one counts only if it came before or after its rival. */
const LONG_RUN = 8;
const isChange = (seen: Sightings, rival: Sightings): boolean =>
  hasPersisted(seen) && (seen.copies >= LONG_RUN || seen.first < rival.first || seen.last > rival.last);

/** Whether it is rare beside a rival, and came only here and there. */
export const isFleeting = (seen: Sightings, rival: Sightings): boolean =>
  3 * seen.copies <= rival.copies && !isChange(seen, rival);

export function addSightings(to: Sightings, { copies, first, last }: Sightings): void {
  to.copies += copies;
  to.first = Math.min(to.first, first);
  to.last = Math.max(to.last, last);
}

/** A copy is compared with no more than this many variants. */
const MOST_COMPARED = 32;

/** As natural logarithms: how much likelier the variant is that the rest of the page suggests; how unlikely a change is. */
const EXPECTED_BONUS = 3;
const CHANGE_COST = 3;

/** The more noise, the more often the same errors recur: each share of it asks this many times more evidence. */
export const RECURRENCE = 20;

export class Variant extends Votes implements Sightings {
  copies = 1;
  first: number;
  last: number;
  #absorbedBy: Variant | undefined;

  constructor(copy: SoftPacket, time: number) {
    super(copy);
    this.first = this.last = time;
  }

  /** Itself, or the variant that it turned out to be. */
  get current(): Variant {
    return this.#absorbedBy?.current ?? this;
  }

  absorb(other: Variant): void {
    this.add(other);
    addSightings(this, other);
    other.#absorbedBy = this;
  }
}

export class Slot {
  /** The latest to be seen last. */
  variants: Variant[] = [];
  #previous: Variant | undefined;

  /** The variant that a copy is most likely of, unless it differs from that by more than its noise. */
  match(copy: SoftPacket, expected?: Variant): Variant | undefined {
    let best: Variant | undefined;
    let least = Infinity;
    for (const variant of this.variants.slice(-MOST_COMPARED)) {
      const cost = conflictOf(variant, copy) - Math.log(variant.copies) - (variant === expected ? EXPECTED_BONUS : 0);
      if (cost <= least) [best, least] = [variant, cost];
    }
    return best && changeOf(best, copy) === 0 ? best : undefined;
  }

  /** Whether it has held a packet, or one that hidden noise may have turned into it. */
  hasHeld(packet: SoftPacket, hiddenNoise: number): boolean {
    const isNear = (variant: Variant): boolean => distanceOf(variant, packet, hiddenNoise) <= NEAR;
    return this.match(packet) !== undefined || (hiddenNoise > 0 && this.variants.slice(-MOST_COMPARED).some(isNear));
  }

  /** Counts a copy as one of `variant`, or else as a new one. A split that noise made is undone by `settle`. */
  add(copy: Copy, variant: Variant | undefined, time: number, hidden?: HiddenNoise): Variant {
    const { variants } = this;
    const latest = variants.at(-1);
    if (variant) {
      variant.add(copy);
      addSightings(variant, { copies: 1, first: time, last: time });
      variants.splice(variants.lastIndexOf(variant), 1);
    }
    variants.push((variant ??= new Variant(copy, time)));
    if (this.#previous && latest)
      hidden?.note(this.#previous.current, latest, variant, latest.copies === 1, copy.noise);
    this.#previous = latest;
    return variant;
  }

  /** Merges the variants whose differences the noise explains, now that all their copies can be weighed together. */
  settle(noise: number, hiddenNoise: number): void {
    if (this.variants.length < 2) return;
    const kept: Variant[] = [];
    const alike = new Map<string, Variant>();
    for (const variant of this.variants.sort((a, b) => b.copies - a.copies)) {
      const key = variant.bytes.join();
      const rivals = kept.slice(0, MOST_COMPARED);
      const same =
        alike.get(key) ?? nearest(rivals, (rival) => changeOf(rival, variant) - costOfSplit(variant, rival, noise));
      const near = (rival: Variant): number =>
        variant.copies === 1 || isFleeting(variant, rival) ? distanceOf(rival, variant, hiddenNoise) - NEAR : Infinity;
      const into = same ?? (hiddenNoise > 0 ? nearest(rivals, near) : undefined);
      if (into) into.absorb(variant);
      else alike.set(key, kept[kept.push(variant) - 1]);
    }
    this.variants = kept.sort((a, b) => a.last - b.last);
  }
}

/**
 * Among enough copies some share an error by chance, so a variant must outweigh the choice of its copies too.
 */
function costOfSplit(minor: Variant, major: Variant, noise: number): number {
  const choice = minor.copies * (1 + Math.log(1 + major.copies / minor.copies));
  return CHANGE_COST + choice * (isChange(minor, major) ? 0.5 : 2) * (1 + RECURRENCE * noise);
}

/** The variant with the lowest measure, if that is not above 0. */
function nearest(variants: readonly Variant[], measure: (variant: Variant) => number): Variant | undefined {
  let best: Variant | undefined;
  let least = Number.MIN_VALUE;
  for (const variant of variants) {
    const value = measure(variant);
    if (value < least) [best, least] = [variant, value];
  }
  return best;
}
