/** A teletext service as a folder of static web pages, which needs no server. */
import type { Cell } from "@tv/osd-display";
import { hex } from "@tv/sim";
import { decodeLinks } from "@tv/teletext";
import { counted } from "../counted.js";
import { byNumber, type MadeFile } from "../pages/page-files.js";
import type { RecordedPage } from "../pages/recorded-page.js";
import { cellsOf, isDrawn, onScreen } from "../pages/viewer.js";
import { SEARCH, STYLE } from "./assets.js";
import { Fonts } from "./fonts.js";
import { escaped, KEY_COLOURS, screenOf, type Links } from "./screen.js";

/** A row can be a title if it has a word and is not very short. */
const TITLE = /^(?=.{12}).*\p{L}{3}/u;

const document = (title: string, body: string): string => `<!doctype html>
<html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
${body}
</html>
`;

const idOf = ({ subpage, version }: RecordedPage): string => `s${subpage}${version ? `v${version}` : ""}`;

/** The words of each row below the header, without mosaics or concealed text. */
function wordsOf(rows: readonly (readonly Cell[])[]): string[] {
  const letter = ({ character, mosaic, conceal, across, down }: Cell): string =>
    across > 0 ? "" : mosaic || conceal || down > 0 ? " " : character;
  return rows
    .slice(1)
    .map((cells) =>
      cells
        .reduce((text, cell) => text + letter(cell), "")
        .replace(/\s+/g, " ")
        .trim(),
    )
    .filter(Boolean);
}

class Archive {
  readonly fonts = new Fonts();
  /** Of each subpage: its address, its name and its words. */
  readonly texts: [string, string, string][] = [];
  readonly #numbers: readonly string[];
  readonly #present: ReadonlySet<string>;
  readonly #title: string;
  /** Of each page: its first subpage's rows of words, and how many subpages it has. */
  readonly #entries = new Map<string, { words: string[]; count: number }>();

  constructor(numbers: readonly string[], title: string) {
    this.#numbers = numbers;
    this.#present = new Set(numbers);
    this.#title = title;
  }

  page(index: number, subpages: readonly RecordedPage[]): string {
    const [before, number, after] = [-1, 0, 1].map((step) => this.#numbers[index + step]);
    const sections = subpages.map((page) => this.#section(page, subpages.length)).join("\n");
    const jumps = subpages.map((page, place) => `<a href="#${idOf(page)}">${place + 1}</a>`).join(" ");
    const body = `<header>
<h1>${number}</h1>
<a href="index.html">Index</a>
${before ? `<a rel="prev" href="${before}.html">‹ ${before}</a>` : ""}
${after ? `<a rel="next" href="${after}.html">${after} ›</a>` : ""}
${/class="[^"]*conceal/.test(sections) ? '<label><input type="checkbox" id="reveal"> Reveal</label>' : ""}
${/class="[^"]*flash/.test(sections) ? '<label><input type="checkbox" id="flash" checked> Flash</label>' : ""}
</header>
${subpages.length > 1 ? `<nav class="subpages" aria-label="Subpages">${jumps}</nav>` : ""}
<main>
${sections}
</main>`;
    return document(`${number} – ${this.#title}`, body);
  }

  /** A page's title is its first row of words that few other pages have, which passes over the station's banner. */
  index(): string {
    const uses = new Map<string, number>();
    for (const { words } of this.#entries.values()) for (const row of words) uses.set(row, (uses.get(row) ?? 0) + 1);
    const items = Array.from(this.#entries, ([number, { words, count }], index) => {
      const title = words.find((row) => TITLE.test(row) && (uses.get(row) ?? 0) < 3) ?? words.at(0) ?? "";
      const heading = number[0] === this.#numbers[index - 1]?.[0] ? "" : `<li><h2>Magazine ${number[0]}</h2>`;
      return `${heading}<li><a href="${number}.html"><b>${number}</b> ${escaped(title)}${count > 1 ? ` <small>(${count})</small>` : ""}</a>`;
    });
    const body = `<header>
<h1>${escaped(this.#title)}</h1>
<input id="search" type="search" placeholder="Search ${counted(this.#numbers.length, "page")}" aria-label="Search" hidden>
</header>
<main>
<div id="found"></div>
<ul id="all">
${items.join("\n")}
</ul>
</main>
<script src="search.js"></script>`;
    return document(this.#title, body);
  }

  #section(page: RecordedPage, count: number): string {
    const data = page.toPage();
    const rows = onScreen(data, page.cells());
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const drawn = (): Cell => (cell.mosaic || isDrawn(cell.character) ? cell : cellsOf(data, isDrawn)[row][column]);
        this.fonts.use(cell, drawn);
      }),
    );
    const words = wordsOf(rows);
    this.texts.push([`${page.number}.html#${idOf(page)}`, count > 1 ? page.name : page.number, words.join("\n")]);
    if (!this.#entries.has(page.number)) this.#entries.set(page.number, { words, count });

    const has = (number: string): boolean => this.#present.has(number);
    const targets = data.packets.map(decodeLinks).find(Boolean) ?? [];
    const links: Links = { has, keys: targets.map((target) => (has(hex(target, 3)) ? hex(target, 3) : undefined)) };
    const keys = Object.entries(KEY_COLOURS).map(([name, colour], key) => {
      const target = links.keys[key];
      return target
        ? `<a class="b${colour}" href="${target}.html" aria-label="${name} key: ${target}">${target}</a>`
        : "<i></i>";
    });
    return `<section id="${idOf(page)}">
${count > 1 ? `<h2>${page.name}</h2>` : ""}
${screenOf(rows, links)}
${links.keys.slice(0, keys.length).some(Boolean) ? `<nav class="keys">${keys.join("")}</nav>` : ""}
</section>`;
  }
}

/**
 * The files of an archive: `index.html` with a search, `101.html` with each subpage of that page, and their style sheet
 * and fonts. Page numbers and coloured keys are links.
 */
export async function* htmlArchive(
  pages: readonly RecordedPage[],
  { title = "Teletext" }: { title?: string } = {},
): AsyncGenerator<MadeFile> {
  const groups = [...byNumber(pages)];
  const archive = new Archive(
    groups.map(([number]) => number),
    title,
  );
  for (const [index, [number, subpages]] of groups.entries()) {
    yield { name: `${number}.html`, content: archive.page(index, subpages) };
  }
  const { fonts, rules } = await archive.fonts.files();
  yield* fonts;
  yield { name: "style.css", content: STYLE + rules };
  // It is loaded as a script, which a browser allows from a folder. The escape keeps markup out of the file.
  const texts = JSON.stringify(archive.texts).replaceAll("<", "\\u003c");
  yield { name: "search.js", content: `const SUBPAGES = ${texts};${SEARCH}` };
  yield { name: "index.html", content: archive.index() };
}
