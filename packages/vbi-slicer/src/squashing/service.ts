/** The subpages that a service is seen to have and the order in which they come, by which a noisy header is placed. */
import { InputError } from "@tv/sim";
import { NOISY } from "./copies.js";
import { isFiller, type HeaderReader, type PageAddress } from "./headers.js";
import type { HiddenNoise } from "./hidden-noise.js";
import { Subpage } from "./subpage.js";
import type { Transmission } from "./transmissions.js";
import { RECURRENCE } from "./variants.js";
import { bestOf, isStray } from "./versions.js";

const MOST_SUBPAGES = 50_000;

// Costs and evidence are natural logarithms of odds.

/** No page that costs more than this can be the likeliest. */
const REACH = 20;

/** Different pages often have the same rows, and a page's rows often change, so they can say no more than this. */
const ROW_EVIDENCE = 4;

/** How unlikely it is that a service has a given page. */
const PAGE_COST = 4;

/** However clean a header looks, one of its digits may be wrong at this cost; or at that of two wrong bytes. */
const SLIP_COST = 12;

/** A page's address is a guess if it leads the next by less than the first. A rare page must lead by the second. */
const LEAST_LEAD = 1;
const SURE_LEAD = 8;

/** The share of headers that are of new subpages is followed at this rate, and is taken to lie between these. */
const NOVELTY = { rate: 0.05, least: 0.02, most: 0.9 };

/** The share of pages that follow the page that they followed last time. */
const IN_ORDER = 0.6;

interface Magazine {
  headers: number;
  lastPage: number;
}

export class Service {
  /** How many packets were of pages whose number could not be told. */
  unplaced = 0;
  readonly #headers: HeaderReader;
  readonly #hidden: HiddenNoise;
  /** By page and subcode. */
  readonly #pages = new Map<number, Map<number, Subpage>>();
  readonly #magazines: Magazine[] = Array.from({ length: 9 }, () => ({ headers: 0, lastPage: 0 }));
  /** The page that last came after each. */
  readonly #successors = new Map<number, number>();
  #count = 0;
  #novelty = NOVELTY.most;

  constructor(headers: HeaderReader, hidden: HiddenNoise) {
    this.#hidden = hidden;
    this.#headers = headers;
  }

  add(transmission: Transmission): void {
    const address = this.#identify(transmission);
    const known = this.#pages.get(address.page)?.get(address.subcode);
    const subpage = known ?? this.#create(address, transmission);
    subpage.add(isFiller(subpage.page) ? { ...transmission, rows: new Map() } : transmission);
    const magazine = this.#magazines[transmission.magazine];
    this.#successors.set(magazine.lastPage, subpage.page);
    magazine.lastPage = subpage.page;
    magazine.headers++;
    this.#novelty += NOVELTY.rate * ((known ? NOVELTY.least : NOVELTY.most) - this.#novelty);
    this.#headers.note(transmission.header, subpage.page);
  }

  /** The subpages in order, once those that were only misread headers have been given back to their twins. */
  subpages(): Subpage[] {
    const all = [...this.#pages.values()].flatMap((page) => [...page.values()]).sort((a, b) => a.copies - b.copies);
    // Half of all headers are of subpages that came at least this often.
    let half = all.reduce((sum, { copies }) => sum + copies, 0) / 2;
    const usual = all.find(({ copies }) => (half -= copies) <= 0)?.copies ?? 0;
    const real = all.filter((subpage) => {
      const twin = this.#twinOf(subpage);
      if (!twin && this.#isCredible(subpage, usual)) return !isFiller(subpage.page);
      if (!twin) this.unplaced += subpage.packets;
      else if (!isFiller(twin.page)) twin.absorb(subpage);
      this.#pages.get(subpage.page)?.delete(subpage.subcode);
      this.#count--;
      return false;
    });
    for (const subpage of real) this.#readdress(subpage);
    return real.sort((a, b) => a.page - b.page || a.subcode - b.subcode);
  }

  #create(address: PageAddress, { header }: Transmission): Subpage {
    if (this.#count === MOST_SUBPAGES)
      throw new InputError(`there are more than ${MOST_SUBPAGES} subpages to squash; split the recording`);
    this.#count++;
    return this.#file(new Subpage(address, header, this.#hidden));
  }

  /** A subpage goes by its first header until all of them have voted. */
  #readdress(subpage: Subpage): void {
    const { page, subcode } = this.#headers.costsOf(subpage.headerVotes, subpage.copies).likeliest(subpage.page >> 8);
    if (this.#pages.get(page)?.has(subcode) || isFiller(page)) return;
    this.#pages.get(subpage.page)?.delete(subpage.subcode);
    this.#file(Object.assign(subpage, { page, subcode }));
  }

  #file(subpage: Subpage): Subpage {
    const page = this.#pages.get(subpage.page) ?? new Map<number, Subpage>();
    this.#pages.set(subpage.page, page.set(subpage.subcode, subpage));
    return subpage;
  }

  #subpagesOf(pages: Iterable<number>): Subpage[] {
    return [...pages].flatMap((page) => [...(this.#pages.get(page)?.values() ?? [])]);
  }

  #identify({ magazine, header, rows }: Transmission): PageAddress {
    const costs = this.#headers.costsOf(header);
    const fresh = costs.likeliest(magazine);
    if (fresh.lead > REACH) return fresh;
    const { headers, lastPage } = this.#magazines[magazine];
    const due = this.#successors.get(lastPage);
    const pages = [...costs.pagesWithin(costs.of(fresh) + REACH)].filter((page) => page >> 8 === magazine);
    const known = this.#subpagesOf(pages).map((subpage) => {
      const inOrder = subpage.page === due ? IN_ORDER / (this.#pages.get(due)?.size ?? 1) : 0;
      const chance = (1 - this.#novelty) * (inOrder + ((1 - IN_ORDER) * subpage.copies) / headers);
      return { subpage, score: Math.log(chance) - costs.of(subpage) };
    });
    const freshScore = Math.log(this.#novelty / 256) - fresh.surprise - costs.of(fresh);
    const top = known.reduce((most, { score }) => Math.max(most, score), freshScore);
    const rivals = known.filter(({ score }) => score > top - 2 * ROW_EVIDENCE);
    for (const rival of rivals.length > 1 || freshScore > top - ROW_EVIDENCE ? rivals : []) {
      const { same, different } = rival.subpage.compare(rows);
      rival.score += (ROW_EVIDENCE * (same - 2 * different)) / (same + 2 * different + 1);
    }
    const best = bestOf(rivals, ({ score }) => score);
    return best && best.score > freshScore ? best.subpage : fresh;
  }

  /** A commoner subpage whose header, misread, explains this one better than a page of its own does. */
  #twinOf(subpage: Subpage): Subpage | undefined {
    const { headerVotes, copies, usualRows } = subpage;
    const strict = this.#headers.costsOf(headerVotes, copies);
    const lenient = this.#headers.costsOf(
      headerVotes,
      copies,
      copies * Math.min(SLIP_COST, -2 * Math.log(subpage.noise)),
    );
    const scoreOf = (twin: Subpage): number => {
      if (twin === subpage || twin.copies < copies) return -Infinity;
      const odds = PAGE_COST + copies * Math.log(twin.copies / copies) * (2 + RECURRENCE * subpage.noise);
      const leniently = odds + ROW_EVIDENCE + lenient.of(subpage) - lenient.of(twin);
      if (leniently <= 0) return -Infinity;
      const { same, different } = twin.compare(usualRows);
      // Subpages of one page may well be alike and yet differ in how often they come, but pages seldom do both.
      const tolerance = twin.page !== subpage.page && subpage.noise > NOISY ? 1 : 2 * subpage.noise;
      if (same > 0 && different <= tolerance * same) return leniently;
      const rowEvidence = (ROW_EVIDENCE * (same - 2 * different)) / (same + 2 * different + 1);
      const score = odds + rowEvidence + strict.of(subpage) - strict.of(twin);
      return score > 0 ? score : -Infinity;
    };
    return bestOf(this.#subpagesOf(lenient.pagesWithin(lenient.of(subpage) + REACH * Math.min(copies, 2))), scoreOf);
  }

  #isCredible(subpage: Subpage, usualCopies: number): boolean {
    const { headerVotes, copies, page, noise } = subpage;
    const { lead } = this.#headers.costsOf(headerVotes, copies).likeliest(page >> 8);
    const isRare = isStray(
      { copies, first: 0, last: Infinity },
      { copies: usualCopies, first: 0, last: Infinity },
      noise,
    );
    return lead >= (isRare ? SURE_LEAD * copies : LEAST_LEAD);
  }
}
