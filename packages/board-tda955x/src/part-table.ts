/** The versions (TDA955x data sheet, "Functional difference between the various IC versions"). */
import type { ControllerDie } from "@tv/board-saa55xx";
import type { PartLabel } from "@tv/chassis";
import type { ProcessorVersion } from "@tv/tv-processor";

/** What tells one version from another. */
export interface Tda955xPart
  extends ProcessorVersion, Pick<ControllerDie, "romKilobytes" | "auxiliaryRamBytes" | "pages"> {
  readonly part: string;
}

/** Where the sheet gives a range of ROM sizes, a version has the largest. */
const ONE_PAGE = { romKilobytes: 64, auxiliaryRamBytes: 1024, pages: 1 } as const;
const TEN_PAGES = { romKilobytes: 128, auxiliaryRamBytes: 2048, pages: 10 } as const;
const NO_TEXT = { romKilobytes: 64, auxiliaryRamBytes: 1024, pages: 0 } as const;

/** A row for each part number. */
export const PARTS: readonly Tda955xPart[] = [
  { part: "TDA9550", ...ONE_PAGE, pal: true, secam: false, qss: false, eastWest: false },
  { part: "TDA9551", ...ONE_PAGE, pal: true, secam: true, qss: false, eastWest: false },
  { part: "TDA9552", ...ONE_PAGE, pal: true, secam: true, qss: true, eastWest: false },
  { part: "TDA9560", ...TEN_PAGES, pal: true, secam: false, qss: false, eastWest: false },
  { part: "TDA9561", ...TEN_PAGES, pal: true, secam: true, qss: false, eastWest: false },
  { part: "TDA9562", ...TEN_PAGES, pal: true, secam: false, qss: false, eastWest: true },
  { part: "TDA9563", ...TEN_PAGES, pal: true, secam: true, qss: false, eastWest: true },
  { part: "TDA9565", ...TEN_PAGES, pal: true, secam: true, qss: true, eastWest: true },
  { part: "TDA9567", ...TEN_PAGES, pal: true, secam: true, qss: true, eastWest: false },
  { part: "TDA9580", ...NO_TEXT, pal: true, secam: false, qss: false, eastWest: false },
  { part: "TDA9581", ...NO_TEXT, pal: true, secam: true, qss: false, eastWest: false },
  { part: "TDA9582", ...NO_TEXT, pal: true, secam: true, qss: true, eastWest: false },
  { part: "TDA9583", ...NO_TEXT, pal: true, secam: false, qss: false, eastWest: true },
  { part: "TDA9584", ...NO_TEXT, pal: true, secam: true, qss: false, eastWest: true },
  { part: "TDA9587", ...NO_TEXT, pal: false, secam: false, qss: false, eastWest: false },
  { part: "TDA9588", ...NO_TEXT, pal: false, secam: false, qss: false, eastWest: true },
];

/** How a row is listed. */
export function labelOf({ part, romKilobytes, pages, pal, secam, qss, eastWest }: Tda955xPart): PartLabel {
  const colour = [pal && "PAL", secam && "SECAM", "NTSC"].filter(Boolean).join("/");
  const text = pages > 0 && `${pages}-page teletext`;
  const features = [colour, eastWest ? "110°" : "90°", qss && "AM sound", text, "captions"];
  return { part, board: "tda955x", about: [`${romKilobytes} KB ROM`, ...features].filter(Boolean).join(", ") };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
