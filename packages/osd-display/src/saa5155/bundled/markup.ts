/** The notation in which the bundled pages are written, as the codes of an Antiope stream. */

const [FF, SO, SI, SS2, ESC, US] = ["\x0c", "\x0e", "\x0f", "\x19", "\x1b", "\x1f"];
const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The letter that stands for each of those colours in a picture. */
const PAINTS = ".rgybmcw";

const numbered = (base: number, number: number): string => String.fromCharCode(base + number);
const ink = (colour: number): string => ESC + numbered(0x40, colour);
const paper = (colour: number): string => ESC + numbered(0x50, colour);

/** What `{name}` stands for in a line. */
const TAGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(COLOURS.map((name, colour) => [name, ink(colour)])),
  ...Object.fromEntries(COLOURS.map((name, colour) => [`on ${name}`, paper(colour)])),
  flash: `${ESC}H`,
  steady: `${ESC}I`,
  unbox: `${ESC}J`,
  box: `${ESC}K`,
  normal: `${ESC}L`,
  tall: `${ESC}M`,
  wide: `${ESC}N`,
  big: `${ESC}O`,
  conceal: `${ESC}X`,
  unlined: `${ESC}Y`,
  lined: `${ESC}Z`,
  positive: `${ESC}\\`,
  inverse: `${ESC}]`,
  mosaics: SO,
  text: SI,
};

/** Characters of the supplementary set, and the accents that go before their letters. */
// prettier-ignore
const SUPPLEMENTARY: Readonly<Partial<Record<string, string>>> = {
  "¡": "!", "¢": '"', "←": ",", "↑": "-", "→": ".", "↓": "/", "°": "0", "±": "1", "÷": "8", "¼": "<", "½": "=",
  "¾": ">", "¿": "?", "®": "R", "©": "S", "⅛": "\\", "⅜": "]", "⅝": "^", "⅞": "_", "œ": "z",
  "\u0300": "A", "\u0301": "B", "\u0302": "C", "\u0303": "D", "\u0308": "H", "\u0327": "K",
};

/** Text from a cell on, with tags such as `{yellow}` and `{on blue}`. Columns count from 0. */
export function at(row: number, column: number, text: string): string {
  const coded = text
    .replace(/\{([a-z ]+)\}/g, (_, name: string) => TAGS[name])
    .normalize("NFD")
    .replace(/(.)(\p{M})/gu, "$2$1")
    .replace(/./gu, (character) => (character in SUPPLEMENTARY ? SS2 + SUPPLEMENTARY[character] : character));
  return US + numbered(0x40, row) + numbered(0x41, column) + coded;
}

/**
 * Mosaics from art with a letter for each block, in which no cell of 2 by 3 blocks has more than two colours.
 * Over the video only ink is seen, so the sky, which is the colour of the first block, is paper and all else is ink if it can be.
 */
export function picture(row: number, column: number, art: string): string {
  const lines = art.trim().split(/\s+/);
  const sky = PAINTS.indexOf(lines[0][0]);
  let codes = "";
  for (let top = 0; top < lines.length; top += 3) {
    codes += at(row + top / 3, column, SO);
    for (let left = 0; left < lines[0].length; left += 2) {
      const blocks = [0, 1, 2, 3, 4, 5].map((block) => PAINTS.indexOf(lines[top + (block >> 1)][left + (block % 2)]));
      const back = blocks.includes(sky) || new Set(blocks).size === 1 ? sky : Math.min(...blocks);
      const front = blocks.find((colour) => colour !== back) ?? back;
      const shape = blocks.reduce((sum, colour, block) => sum + (colour === back ? 0 : [1, 2, 4, 8, 16, 64][block]), 0);
      codes += ink(front) + paper(back) + numbered(0x20, shape);
    }
  }
  return codes;
}

/** A stream of pages, each a list of what `at` and `picture` give. */
export function stream(pages: readonly (readonly string[])[]): Uint8Array {
  return Uint8Array.from(pages.map((page) => FF + page.join("")).join(""), (code) => code.charCodeAt(0));
}
