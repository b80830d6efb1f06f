/** The analogue controls of a set whose chip does not process the video itself. They leave the chip's own RGB alone. */
import type { ReadonlySignal } from "@tv/sim";
import { rgb, YUV, type Picture } from "@tv/video";

/** A filtered PWM. While it is not enabled, its control rests where the picture is as it was sent. */
export interface ControlVoltage {
  readonly enabled: ReadonlySignal<boolean>;
  /** From 0 to 1. */
  readonly mean: ReadonlySignal<number>;
}

const NOMINAL = { brightness: 0.5, contrast: 0.75, colour: 0.5, tint: 0.5 };

export type PictureControls = { readonly [Name in keyof typeof NOMINAL]?: ControlVoltage };

/** Where each control stands, from 0 to 1. */
export type Levels = Readonly<typeof NOMINAL>;

const NAMES = Object.keys(NOMINAL) as (keyof Levels)[];

/** What a control's whole range does: levels of 255, and an angle of hue. */
const BRIGHTNESS_RANGE = 128;
const TINT_RADIANS = Math.PI / 2;

const levelOf = (controls: PictureControls, name: keyof Levels): number =>
  controls[name]?.enabled.value ? controls[name].mean.value : NOMINAL[name];

export function levelsOf(controls: PictureControls): Levels {
  return Object.fromEntries(NAMES.map((name) => [name, levelOf(controls, name)])) as Levels;
}

export function standAt(controls: PictureControls, levels: Levels): boolean {
  for (const name of NAMES) if (levelOf(controls, name) !== levels[name]) return false;
  return true;
}

const clipped = (level: number): number => Math.max(0, Math.min(255, Math.round(level)));

export function adjusted(picture: Picture, levels: Levels): Picture {
  if (standAt({}, levels)) return picture;
  const lift = (levels.brightness - NOMINAL.brightness) * BRIGHTNESS_RANGE;
  const gain = 1 + levels.contrast - NOMINAL.contrast;
  const saturation = (gain * levels.colour) / NOMINAL.colour;
  const angle = (levels.tint - NOMINAL.tint) * TINT_RADIANS;
  const [cosine, sine] = [saturation * Math.cos(angle), saturation * Math.sin(angle)];
  const pixels = picture.pixels.map((pixel) => {
    const [red, green, blue] = [pixel & 0xff, (pixel >> 8) & 0xff, (pixel >> 16) & 0xff];
    const luma = YUV.red * red + YUV.green * green + YUV.blue * blue;
    const blueness = cosine * (blue - luma) - sine * (red - luma);
    const redness = sine * (blue - luma) + cosine * (red - luma);
    const greenness = -(YUV.red * redness + YUV.blue * blueness) / YUV.green;
    const grey = gain * luma + lift;
    return rgb(clipped(grey + redness), clipped(grey + greenness), clipped(grey + blueness));
  });
  return { ...picture, pixels };
}
