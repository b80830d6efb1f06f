/** The analogue controls of a set whose chip does not process the video itself. They leave the chip's own RGB alone. */
import type { ReadonlySignal } from "@tv/sim";
import { rgb, YUV, type Picture } from "@tv/video";

/** A filtered PWM. While it is not enabled, its control rests in the middle, where the picture is as it was sent. */
export interface ControlVoltage {
  readonly enabled: ReadonlySignal<boolean>;
  /** From 0 to 1. */
  readonly mean: ReadonlySignal<number>;
}

/** Brightness, contrast, colour and tint. A set may have only the first few. */
export type PictureControls = readonly ControlVoltage[];

/** Where the four controls stand, from 0 to 1. */
export type Levels = readonly number[];

const MIDDLE = 0.5;
export const NOMINAL_LEVELS: Levels = [MIDDLE, MIDDLE, MIDDLE, MIDDLE];

/** What a control's whole range does: levels of 255, and an angle of hue. */
const BRIGHTNESS_RANGE = 128;
const TINT_RADIANS = Math.PI / 2;

const levelOf = (control: ControlVoltage | undefined): number => (control?.enabled.value ? control.mean.value : MIDDLE);

export function levelsOf(controls: PictureControls): Levels {
  return NOMINAL_LEVELS.map((_, index) => levelOf(controls.at(index)));
}

export function standAt(controls: PictureControls, levels: Levels): boolean {
  for (let index = 0; index < levels.length; index++) if (levelOf(controls.at(index)) !== levels[index]) return false;
  return true;
}

const clipped = (level: number): number => Math.max(0, Math.min(255, Math.round(level)));

export function adjusted(picture: Picture, levels: Levels): Picture {
  if (standAt([], levels)) return picture;
  const [brightness, contrast, colour, tint] = levels;
  const lift = (brightness - MIDDLE) * BRIGHTNESS_RANGE;
  const gain = 1 + contrast - MIDDLE;
  const saturation = (gain * colour) / MIDDLE;
  const angle = (tint - MIDDLE) * TINT_RADIANS;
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
