/** YUV4MPEG2 out: write the header, then each frame. Colour is 4:4:4 in BT.601's studio range, so text stays sharp. */
import { ascii } from "./ascii.js";
import { YUV } from "./colour-systems.js";
import type { LineStandard } from "./line-standard.js";
import type { Picture } from "./picture.js";

/** Eight-bit levels of BT.601. */
export const STUDIO_RANGE = { black: 16, lumaSwing: 219, noColour: 128, chromaSwing: 224 } as const;

const commonFactor = (a: number, b: number): number => (b ? commonFactor(b, a % b) : a);

/** The start of a Y4M file of 4:3 pictures of this size, one for each frame (two fields) of the standard. */
export function y4mHeader(standard: LineStandard, { width, height }: { width: number; height: number }): Uint8Array {
  const rate = standard.lines === 625 ? "25:1" : "30000:1001";
  const factor = commonFactor(4 * height, 3 * width);
  const aspect = `${(4 * height) / factor}:${(3 * width) / factor}`;
  return ascii(`YUV4MPEG2 W${width} H${height} F${rate} Ip A${aspect} C444 XCOLORRANGE=LIMITED\n`);
}

/** One frame of a Y4M file. */
export function y4mFrame({ pixels }: Picture): Uint8Array {
  const marker = ascii("FRAME\n");
  const area = pixels.length;
  const bytes = new Uint8Array(marker.length + 3 * area);
  bytes.set(marker);
  const { black, lumaSwing, noColour, chromaSwing } = STUDIO_RANGE;
  const lumaGain = lumaSwing / 255;
  const blueGain = chromaSwing / 510 / (1 - YUV.blue);
  const redGain = chromaSwing / 510 / (1 - YUV.red);
  for (let index = 0, at = marker.length; index < area;) {
    const pixel = pixels[index] | 0;
    const red = pixel & 255;
    const blue = (pixel >> 16) & 255;
    const luma = YUV.red * red + YUV.green * ((pixel >> 8) & 255) + YUV.blue * blue;
    const y = (black + 0.5 + luma * lumaGain) | 0;
    const cb = (noColour + 0.5 + (blue - luma) * blueGain) | 0;
    const cr = (noColour + 0.5 + (red - luma) * redGain) | 0;
    do {
      bytes[at] = y;
      bytes[at + area] = cb;
      bytes[at++ + 2 * area] = cr;
    } while (++index < area && (pixels[index] | 0) === pixel);
  }
  return bytes;
}
