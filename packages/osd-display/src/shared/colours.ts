/** The colour look-up table: 16 words of 4 bits each of red, green and blue (SAA55xx, 19.3.5 and 19.16). */
import { rgb } from "@tv/video";

export const CLUT_ENTRIES = 16;

/** Black, red, green, yellow, blue, magenta, cyan and white: once for the foreground and once for the background. */
const TELETEXT_COLOURS = [0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff];

export const teletextClut = (): Uint16Array => Uint16Array.from([...TELETEXT_COLOURS, ...TELETEXT_COLOURS]);

const FULL_BRIGHTNESS = 15;

/** The outputs' swing at the lowest brightness, as a part of the highest (TDA955x, "RGB Brightness Control"). */
const LOWEST_SWING = 0.6;

/** Fills `colours` with the dot for each entry, at a brightness of 0 to 15. */
export function lookUpColours(clut: Uint16Array, brightness: number, colours: Uint32Array): void {
  const step = (255 / 15) * (LOWEST_SWING + ((1 - LOWEST_SWING) * brightness) / FULL_BRIGHTNESS);
  for (let entry = 0; entry < CLUT_ENTRIES; entry++) {
    const word = clut[entry];
    colours[entry] = rgb(
      Math.round((word >> 8) * step),
      Math.round(((word >> 4) & 0xf) * step),
      Math.round((word & 0xf) * step),
    );
  }
}

/** The dot for each entry, where the table cannot be changed. */
export function teletextColours(brightness = FULL_BRIGHTNESS): Uint32Array {
  const colours = new Uint32Array(CLUT_ENTRIES);
  lookUpColours(teletextClut(), brightness, colours);
  return colours;
}
