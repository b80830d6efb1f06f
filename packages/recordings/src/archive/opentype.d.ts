/** As much of opentype.js as is used here; it comes without types. */
declare module "opentype.js/dist/opentype.mjs" {
  export class Path {
    moveTo(x: number, y: number): void;
    lineTo(x: number, y: number): void;
    close(): void;
  }
  export class Glyph {
    constructor(glyph: { name: string; unicode?: number; advanceWidth: number; path: Path });
  }
  export class Font {
    constructor(
      font: Record<"familyName" | "styleName", string> &
        Record<"unitsPerEm" | "ascender" | "descender", number> & { glyphs: Glyph[] },
    );
    toArrayBuffer(): ArrayBuffer;
  }
}
