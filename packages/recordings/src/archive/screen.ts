/** A subpage as HTML: a line for each row, a span for each change of look, and a link for each page that it names. */
import type { Cell } from "@tv/osd-display";
import { PacketNumber } from "@tv/teletext";
import { fontClass } from "./fonts.js";

const COLOURS = 8;
const WHITE = 7;
/** The colours of the four keys, in the order of a page's links. */
export const KEY_COLOURS = { red: 1, green: 2, yellow: 3, cyan: 6 };
/** Three digits that are no part of a price, a time or a longer number. */
const PAGE_NUMBER = /(?<![\d£$€]|\d[.,:])[1-8]\d\d(?![\d%]|[.,:]\d)/g;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Broadcast text stays text. */
export const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

function classesOf(cell: Cell): string {
  const { foreground, background, flash, conceal } = cell;
  const colours = `${foreground === WHITE ? "" : `f${foreground} `}${background % COLOURS ? `b${background % COLOURS} ` : ""}`;
  return `${colours}${flash ? "flash " : ""}${conceal ? "conceal " : ""}${fontClass(cell)}`.trimEnd();
}

const looksAlike = (a: Cell, b: Cell): boolean =>
  a.foreground === b.foreground &&
  a.background === b.background &&
  a.flash === b.flash &&
  a.conceal === b.conceal &&
  fontClass(a) === fontClass(b);

/** Where a page leads. */
export interface Links {
  has(number: string): boolean;
  /** The page of each coloured key, if the archive has it. */
  readonly keys: readonly (string | undefined)[];
}

/** A prompt leads to the page of the key whose colour it has, or is on. */
function keyOf({ foreground, background }: Cell, { keys }: Links): string | undefined {
  const colours = Object.values(KEY_COLOURS);
  return keys[colours.indexOf(colours.includes(background % COLOURS) ? background % COLOURS : foreground)];
}

function spanOf(cell: Cell, text: string, row: number, links: Links): string {
  const key = row === PacketNumber.prompts && text.trim() ? keyOf(cell, links) : undefined;
  const link = (number: string): string => (links.has(number) ? `<a href="${number}.html">${number}</a>` : number);
  const html = key
    ? `<a href="${key}.html">${escaped(text)}</a>`
    : row > 0
      ? escaped(text).replace(PAGE_NUMBER, link)
      : escaped(text);
  const classes = classesOf(cell);
  return classes ? `<span class="${classes}">${html}</span>` : html;
}

/** An enlarged character is written once, so the row below one of double height is left out. */
export function screenOf(rows: readonly (readonly Cell[])[], links: Links): string {
  const isLowerHalf = (row: number): boolean => rows.at(row)?.some(({ down }) => down > 0) ?? false;
  const lines = rows.map((cells, row) => {
    if (isLowerHalf(row)) return "";
    let [html, text, first] = ["", "", cells[0]];
    for (const cell of cells) {
      if (cell.across > 0) continue;
      if (!looksAlike(first, cell)) [html, text, first] = [html + spanOf(first, text, row, links), "", cell];
      text += cell.character;
    }
    return `<div${isLowerHalf(row + 1) ? ' class="tall"' : ""}>${html}${spanOf(first, text, row, links)}</div>`;
  });
  return `<div class="screen">${lines.join("")}</div>`;
}
