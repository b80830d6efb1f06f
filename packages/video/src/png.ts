/** PNG in and out. It has an entry point of its own, `@tv/video/png`, because the codecs are slow to load. */
import { encode } from "fast-png";
import { writeFlatPng } from "./flat-png.js";
import type { Picture } from "./picture.js";

export { readPng } from "./png-reader.js";

/**
 * A picture as a PNG file, pixel for pixel.
 * @param options - `flat` is many times quicker, for a picture of flat colours such as a page of text.
 */
export function writePng(picture: Picture, options?: { flat?: boolean }): Uint8Array {
  if (options?.flat) return writeFlatPng(picture);
  const { width, height, pixels } = picture;
  const data = new Uint8Array(3 * pixels.length);
  for (let index = 0; index < pixels.length; index++) {
    data[3 * index] = pixels[index];
    data[3 * index + 1] = pixels[index] >> 8;
    data[3 * index + 2] = pixels[index] >> 16;
  }
  return encode({ width, height, data, channels: 3 });
}
