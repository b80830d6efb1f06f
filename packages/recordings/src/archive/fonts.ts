/**
 * Web fonts with the display's own dots, so that a page looks like the screen and is still text. Each size, and the
 * separated mosaics, are a font of their own, with only the characters that the archive uses.
 */
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Packages that compile this source need it too.
/// <reference path="./opentype.d.ts" />
import { drawTeletext, type Cell } from "@tv/osd-display";
import type { Path } from "opentype.js/dist/opentype.mjs";

/** A dot in font units. A cell is 12 by 10 dots and one em high, in about the proportions of a 4:3 screen. */
const DOT = { width: 60, height: 100 };
const CELL = { dots: 12, lines: 10 };
const BASELINE = 8;
/** Joined mosaics overlap by this much, or a browser's smoothing would show the joints. */
const BLEED = 16;
const WHITE_ON_BLACK = { foreground: 7, background: 8, conceal: false, flash: false };
const ONE_CELL = { width: 1, height: 1, across: 0, down: 0 };

/** The class that chooses a cell's font; empty for the usual one. */
export const fontClass = ({ width, height, mosaic, separated }: Cell): string =>
  (width > 1 ? "w" : "") + (height > 1 ? "h" : "") + (mosaic && separated ? "s" : "");

function outline(cell: Cell, path: Path): Path {
  const { pixels } = drawTeletext([[{ ...cell, ...WHITE_ON_BLACK, ...ONE_CELL }]]);
  const isLit = (line: number, dot: number): boolean =>
    dot < CELL.dots && (pixels[2 * line * CELL.dots + dot] & 0xff) > 0;
  const bleed = cell.mosaic && !cell.separated ? BLEED : 0;
  const x = (dot: number): number => dot * DOT.width * cell.width;
  const y = (line: number): number => (BASELINE - line * cell.height) * DOT.height;
  for (let line = 0; line < CELL.lines; line++) {
    for (let start = 0, end = 0; start < CELL.dots; start = ++end) {
      while (isLit(line, end)) end++;
      if (end === start) continue;
      const [left, right] = [x(start) - (start === 0 ? bleed : 0), x(end) + (end === CELL.dots ? bleed : 0)];
      const [top, bottom] = [y(line) + (line === 0 ? bleed : 0), y(line + 1) - (line === CELL.lines - 1 ? bleed : 0)];
      path.moveTo(left, bottom);
      path.lineTo(right, bottom);
      path.lineTo(right, top);
      path.lineTo(left, top);
      path.close();
    }
  }
  return path;
}

export class Fonts {
  /** By class and character: a cell to draw it from. */
  readonly #cells = new Map<string, Map<string, Cell>>();

  /** @param drawn - The cell as a set shows it, which has a stand-in for a character that the ROM lacks. */
  use(cell: Cell, drawn: () => Cell): void {
    const name = fontClass(cell);
    if (!this.#cells.has(name)) this.#cells.set(name, new Map());
    const cells = this.#cells.get(name);
    if (!cells?.has(cell.character)) cells?.set(cell.character, drawn());
  }

  /** Each font as a file, with the rules of a style sheet that load them. */
  async files(): Promise<{ fonts: { name: string; content: Uint8Array }[]; rules: string }> {
    const { Font, Glyph, Path } = await import("opentype.js/dist/opentype.mjs");
    const made = Array.from(this.#cells, ([name, cells]) => {
      const advanceWidth = CELL.dots * DOT.width * (name.includes("w") ? 2 : 1);
      const glyphs = Array.from(cells, ([character, cell]) => {
        const unicode = character.codePointAt(0) ?? 0;
        return new Glyph({ name: `u${unicode.toString(16)}`, unicode, advanceWidth, path: outline(cell, new Path()) });
      });
      const family = `teletext${name && `-${name}`}`;
      const font = new Font({
        familyName: family,
        styleName: "Regular",
        unitsPerEm: CELL.lines * DOT.height,
        ascender: BASELINE * DOT.height,
        descender: (BASELINE - CELL.lines) * DOT.height,
        glyphs: [new Glyph({ name: ".notdef", advanceWidth, path: new Path() }), ...glyphs],
      });
      const metrics = "ascent-override: 80%; descent-override: 20%; line-gap-override: 0%";
      const rules = `@font-face { font-family: ${family}; src: url(${family}.otf); ${metrics} }
.screen${name && ` .${name}`} { font-family: ${family}, monospace }\n`;
      return { name: `${family}.otf`, content: new Uint8Array(font.toArrayBuffer()), rules };
    });
    return {
      fonts: made.map(({ name, content }) => ({ name, content })),
      rules: made.map(({ rules }) => rules).join(""),
    };
  }
}
