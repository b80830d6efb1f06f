/** YUV4MPEG2 out: write the header, then each frame. Colour is 4:4:4 in BT.601's studio range, so text stays sharp. */
import { kernelLoader } from "@tv/sim";
import { ascii } from "./ascii.js";
import { YUV } from "./colour-systems.js";
import { KERNELS_HEX } from "./kernels.generated.js";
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

interface Kernels {
  readonly weighPixels: (...args: [plane: number, pixels: number, count: number, ...weights: Plane]) => void;
}

type Plane = readonly [red: number, green: number, blue: number, gain: number, zero: number];

/** BT.601's weights are whole thousandths, so the kernel's sums are exact and each level is the nearest one. */
const [RED, GREEN, BLUE] = [YUV.red, YUV.green, YUV.blue].map((weight) => Math.round(1000 * weight));
const PLANES: readonly Plane[] = [
  [RED, GREEN, BLUE, STUDIO_RANGE.lumaSwing / 255 / 1000, STUDIO_RANGE.black],
  [-RED, -GREEN, RED + GREEN, STUDIO_RANGE.chromaSwing / 510 / (RED + GREEN), STUDIO_RANGE.noColour],
  [GREEN + BLUE, -GREEN, -BLUE, STUDIO_RANGE.chromaSwing / 510 / (GREEN + BLUE), STUDIO_RANGE.noColour],
];
/** So many pixels stay in the processor's nearest cache while their three planes are made. */
const BATCH = 4096;

let converter: { run: Kernels; pixels: Uint32Array; plane: Uint8Array } | undefined;

function createConverter(): NonNullable<typeof converter> {
  const { run, buffer } = kernelLoader<Kernels>(KERNELS_HEX)(5 * BATCH);
  return { run, pixels: new Uint32Array(buffer, 0, BATCH), plane: new Uint8Array(buffer, 4 * BATCH, BATCH) };
}

/**
 * One frame of a Y4M file.
 * @param spare - An earlier frame, which is written over if it has the right size.
 */
export function y4mFrame(picture: Picture, spare?: Uint8Array): Uint8Array {
  const { run, pixels, plane } = (converter ??= createConverter());
  const marker = ascii("FRAME\n");
  const area = picture.pixels.length;
  const length = marker.length + PLANES.length * area;
  const bytes = spare?.length === length ? spare : new Uint8Array(length);
  bytes.set(marker);
  for (let done = 0; done < area; done += BATCH) {
    const count = Math.min(BATCH, area - done);
    pixels.set(picture.pixels.subarray(done, done + count));
    for (let index = 0; index < PLANES.length; index++) {
      run.weighPixels(pixels.byteLength, 0, count, ...PLANES[index]);
      bytes.set(count < BATCH ? plane.subarray(0, count) : plane, marker.length + index * area + done);
    }
  }
  return bytes;
}
