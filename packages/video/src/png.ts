/** PNG in and out. It has an entry point of its own, `@tv/video/png`, because the codec is slow to load. */
import { InputError } from "@tv/sim";
import { decode, encode, hasPngSignature, type DecodedPng } from "fast-png";
import { clampLevel, createPicture, rgb, type Picture } from "./picture.js";

function pictureOf({ width, height, depth, channels, data, palette, transparency }: DecodedPng): Picture {
  const picture = createPicture(width, height);
  const top = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = (y * width + x) * channels;
      const first =
        depth < 8 ? (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & top : data[at];
      const entry = channels === 1 ? palette?.[first] : undefined;
      const red = entry ? entry[0] : first;
      const green = entry ? entry[1] : channels > 2 ? data[at + 1] : first;
      const blue = entry ? entry[2] : channels > 2 ? data[at + 2] : first;
      let gain = entry ? (entry[3] ?? 255) / 255 : (255 / top) * (channels % 2 ? 1 : data[at + channels - 1] / top);
      if (red === transparency?.[0] && (channels === 1 || (green === transparency[1] && blue === transparency[2])))
        gain = 0;
      picture.pixels[y * width + x] = rgb(clampLevel(red * gain), clampLevel(green * gain), clampLevel(blue * gain));
    }
  }
  return picture;
}

/** Reads a PNG of any colour type, over black where it is transparent. */
export function readPng(file: Uint8Array): Picture {
  if (!hasPngSignature(file)) throw new InputError("not a PNG file");
  return pictureOf(decode(file));
}

/** A picture as a PNG file, pixel for pixel. */
export function writePng({ width, height, pixels }: Picture): Uint8Array {
  const data = new Uint8Array(3 * pixels.length);
  for (let index = 0; index < pixels.length; index++) {
    data[3 * index] = pixels[index];
    data[3 * index + 1] = pixels[index] >> 8;
    data[3 * index + 2] = pixels[index] >> 16;
  }
  return encode({ width, height, data, channels: 3 });
}
