/** The control curves of the DACs. The data sheet gives two or three points of each; straight lines join them. */

export type Curve = readonly (readonly [setting: number, value: number])[];

export const DAC_MIDDLE = 0x20;
export const DAC_TOP = 0x3f;

/** The curve of a 6-bit DAC with a given value at 20H. */
export function centred(low: number, middle: number, high: number): Curve {
  return [
    [0, low],
    [DAC_MIDDLE, middle],
    [DAC_TOP, high],
  ];
}

/** One straight line, over a 6-bit DAC unless `top` says otherwise. */
export function straight(low: number, high: number, top = DAC_TOP): Curve {
  return [
    [0, low],
    [top, high],
  ];
}

/** The value of a curve; beyond its ends, the value at the end. */
export function valueOf(curve: Curve, setting: number): number {
  const next = curve.findIndex(([point]) => point > setting);
  if (next <= 0) return curve[next === 0 ? 0 : curve.length - 1][1];
  const [from, low] = curve[next - 1];
  const [to, high] = curve[next];
  return low + ((high - low) * (setting - from)) / (to - from);
}

/** The ratio of amplitudes for a number of decibels. */
export function gainOf(decibels: number): number {
  return 10 ** (decibels / 20);
}

/** The decibels for a ratio of amplitudes. */
export function decibelsOf(gain: number): number {
  return 20 * Math.log10(gain);
}
