/** What the ROMs share that hold nothing but a glyph for each code. */
import { InputError } from "@tv/sim";

/** The sizes of a character ROM. As a glyph, a character is a word for each line, with the rightmost dot in bit 0. */
export interface RomLayout {
  /** The bytes of its image. */
  readonly size: number;
  readonly characters: number;
  /** The dots across a glyph, and the lines down it. */
  readonly width: number;
  readonly height: number;
}

/** The glyphs of an image. `lineAt` reads one line of the character that starts at an offset. */
export function readGlyphs(
  image: Uint8Array,
  { size, characters, height }: RomLayout,
  lineAt: (start: number, line: number) => number,
): Uint16Array[] {
  if (image.length !== size) throw new InputError(`this part's character ROM has ${size} bytes, not ${image.length}`);
  return Array.from({ length: characters }, (_, code) =>
    new Uint16Array(height).map((_, line) => lineAt((code * size) / characters, line)),
  );
}

/** The image of some glyphs. Each character's lines come first in its share of the bytes, and the rest are 0. */
export function writeGlyphs(
  glyphs: readonly Uint16Array[],
  { size, characters, height }: RomLayout,
  bytesOf: (dots: number) => number[],
): Uint8Array {
  const image = new Uint8Array(size);
  glyphs.forEach((glyph, code) =>
    image.set([...glyph.subarray(0, height)].flatMap(bytesOf), (code * size) / characters),
  );
  return image;
}
