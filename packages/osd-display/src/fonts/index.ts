/** The fonts of the character generators. Each is read from its text art on first use. */
import { ASCII_12X10 } from "./ascii-12x10.js";
import { ASCII_12X13 } from "./ascii-12x13.js";
import { parseFont, type Font } from "./font.js";
import { stretch } from "./stretch.js";

export { parseFont, type Font } from "./font.js";

function lazy(build: () => Font): () => Font {
  let font: Font | undefined;
  return () => (font ??= build());
}

/** The teletext font. */
export const font12x10 = lazy(() => parseFont(ASCII_12X10, 12, 10));

/** The font for captions and menus. */
export const font12x13 = lazy(() => {
  const drawn = parseFont(ASCII_12X13, 12, 13);
  return { ...drawn, glyph: (character) => (character === " " ? new Uint16Array(13) : drawn.glyph(character)) };
});

/** The tallest font, for menus. */
export const font12x16 = lazy(() => ({
  width: 12,
  height: 16,
  glyph(character) {
    const glyph = font12x13().glyph(character);
    return (
      glyph &&
      stretch(
        glyph,
        [
          [3, 2],
          [7, 8, 6, 5],
        ],
        1,
        16,
      )
    );
  },
}));
