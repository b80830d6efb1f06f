/** The pages that a user asks for by number. */
import { hex, InputError } from "@tv/sim";
import type { PageHeader } from "@tv/teletext";

/** How many page numbers are offered in place of one that is not there. */
const NEAREST_PAGES = 5;

export interface WantedPage {
  readonly page: number;
  readonly subcode?: number;
}

/** Reads `101`, or `101/2` for one subpage. */
export function parsePageNumber(text: string): WantedPage {
  const match = /^p?([1-8][\da-f]{2})(?:[/.:]([\da-f]{1,4}))?$/i.exec(String(text).trim());
  if (!match)
    throw new InputError(`"${text}" is no page; give one from 100 to 8FF, such as 101, or 101/2 for a subpage`);
  return { page: parseInt(match[1], 16), subcode: match[2] ? parseInt(match[2], 16) : undefined };
}

const nameOf = ({ page, subcode }: WantedPage): string =>
  hex(page, 3) + (subcode === undefined ? "" : `/${hex(subcode, 4)}`);

export const answers = ({ page, subcode }: PageHeader, wanted: WantedPage): boolean =>
  page === wanted.page && subcode === (wanted.subcode ?? subcode);

/** Throws if a wanted page is not there, and names the nearest that are. */
export function checkPresent(pages: readonly PageHeader[], wanted: readonly WantedPage[]): void {
  const missing = wanted.find((it) => !pages.some((page) => answers(page, it)));
  if (!missing) return;
  const distance = ({ page }: PageHeader): number => Math.abs(page - missing.page);
  const names = pages
    .toSorted((a, b) => distance(a) - distance(b))
    .map((it) => (distance(it) ? hex(it.page, 3) : nameOf(it)));
  const nearest = [...new Set(names)].slice(0, NEAREST_PAGES).sort();
  throw new InputError(`there is no page ${nameOf(missing)}; the nearest are ${nearest.join(", ")}`);
}
