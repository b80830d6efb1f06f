/** Something to watch: hills by a lake, drawn from a few curves. */
import { createPicture, rgb, type LineStandard, type Picture } from "@tv/video";

type Colour = readonly [red: number, green: number, blue: number];

/** A time of day. Places are fractions of the picture's height, from its top left corner. */
interface Scenery {
  /** From the top of the picture down to the water. */
  readonly sky: readonly Colour[];
  readonly sun: { readonly x: number; readonly y: number; readonly radius: number; readonly colour: Colour };
  /** From the furthest to the nearest. */
  readonly hills: readonly Colour[];
  readonly water: Colour;
  readonly seed: number;
}

// prettier-ignore
const SUNSET: Scenery = {
  sky: [[28, 36, 92], [104, 62, 128], [222, 104, 104], [252, 176, 96], [255, 214, 140]],
  sun: { x: 0.84, y: 0.41, radius: 0.085, colour: [255, 244, 204] },
  hills: [[168, 88, 118], [104, 58, 106], [46, 34, 76]],
  water: [18, 24, 64],
  seed: 2,
};

// prettier-ignore
const MORNING: Scenery = {
  sky: [[44, 112, 196], [104, 170, 226], [186, 222, 238], [240, 240, 220]],
  sun: { x: 0.3, y: 0.2, radius: 0.05, colour: [255, 255, 240] },
  hills: [[128, 166, 196], [70, 132, 132], [32, 92, 70]],
  water: [16, 66, 104],
  seed: 7,
};

const SHORE = 0.66;

const clamp = (share: number): number => Math.max(0, Math.min(1, share));

function mix(from: Colour, to: Colour, share: number): Colour {
  const part = (index: number): number => from[index] + (to[index] - from[index]) * clamp(share);
  return [part(0), part(1), part(2)];
}

function skyAt({ sky, sun }: Scenery, x: number, y: number, pixel: number): Colour {
  const place = clamp(y / SHORE) * (sky.length - 1);
  const band = Math.min(Math.floor(place), sky.length - 2);
  const outside = Math.sqrt((x - sun.x) ** 2 + (y - sun.y) ** 2) - sun.radius;
  const light = Math.max(-outside / pixel, 0.45 / (1 + 14 * Math.max(0, outside)) ** 2);
  return mix(mix(sky[band], sky[band + 1], place - band), sun.colour, light);
}

/** The top of a range of hills, which dips towards the sun. */
function ridgeAt({ seed, sun }: Scenery, range: number, x: number): number {
  let roughness = 0;
  for (let wave = 1; wave < 40; wave *= 2.1) roughness += Math.sin(5 * wave * x + seed * wave + 4 * range) / wave;
  const valley = 1 - (0.35 + 0.32 * range) * Math.exp(-((x - sun.x) ** 2) / 0.1);
  return SHORE - valley * (0.24 - 0.05 * range + 0.035 * roughness);
}

function landscape(standard: LineStandard, scenery: Scenery): Picture {
  const height = 2 * standard.activeLines;
  const picture = createPicture((height * 4) / 3, height);
  const pixel = 1 / height;
  for (let column = 0; column < picture.width; column++) {
    const x = column * pixel;
    const ridges = scenery.hills.map((_, range) => ridgeAt(scenery, range, x));
    for (let row = 0; row < height; row++) {
      const depth = Math.max(0, row * pixel - SHORE);
      const ripple = 0.09 * depth * Math.sin(26 / (depth + 0.16) + 2 * Math.sin(9 * x + 70 * depth));
      const y = depth > 0 ? SHORE - 1.25 * depth + ripple : row * pixel;
      const land = scenery.hills.reduce(
        (behind, hill, range) => (y > ridges[range] ? mix(behind, hill, (y - ridges[range]) / pixel) : behind),
        skyAt(scenery, x, y, pixel),
      );
      const [red, green, blue] = depth > 0 ? mix(land, scenery.water, 0.2 + 1.3 * depth) : land;
      picture.pixels[row * picture.width + column] = rgb(red, green, blue);
    }
  }
  return picture;
}

/** Hills by a lake at sunset, as a station's picture. */
export const sunset = (standard: LineStandard): Picture => landscape(standard, SUNSET);

/** Hills by a lake in the morning, as a station's picture. */
export const morning = (standard: LineStandard): Picture => landscape(standard, MORNING);
