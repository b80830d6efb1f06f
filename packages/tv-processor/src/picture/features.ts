/**
 * The luminance delay and the picture improvement features (TDA955x data sheet, "Chroma, luminance and feature
 * processing", notes 36 to 43 and 65). Those that follow the picture's content do so within the field.
 * Not modelled: the time constants of their capacitors.
 */
import { delayed, Filter, shift, slope, TURN, type Complex } from "../dsp/filters.js";
import { at, type Floats, type Workspace } from "../dsp/kernels.js";
import { latest } from "../latest.js";
import { MARGIN, pixelRate, WIDTH, type Planes } from "./planes.js";
import type { Look } from "./scene.js";

const DELAY_REACH = 8;
const DETAIL_REACH = 7;
/** The delay line and the peaking fade out above the video band, which keeps their filters short. */
const BAND_HZ = { pass: 5.5e6, stop: 7.3e6 };
const CORING = 0.1;
const PEAKING_COMPRESSION = 0.5;
const MOST_BLACK_STRETCH = 0.21;
const WHITE_STRETCH = { most: 0.15, overMeans: 0.275 };
const DC_TRANSFER = 0.1;
const SKIN = { axis: (TURN * 123) / 360, spread: Math.tan((TURN * 22.5) / 360), pull: 0.75 };
/** Above any level that a signal within its standard reaches. */
const HIGHEST_LEVEL = 1.25;

/** The luminance of a field, with its fine detail smoothed away. */
export interface Content {
  readonly darkest: number;
  readonly mean: number;
  /** Of what the tube shows, which may be inserted RGB. */
  readonly brightest: number;
}

/** What the features make of a field's content. */
export interface Adaptation {
  readonly blackStretch: number;
  readonly whiteStretch: number;
  readonly blackShift: number;
  /** After peak white limiting. */
  readonly contrast: number;
}

/** `measure` is called only if a feature needs it. */
export function adapt(look: Look, measure: () => Content): Adaptation {
  const { blackStretch, whiteStretchMean, dcTransfer, contrast, peakWhite } = look;
  const limits = contrast * HIGHEST_LEVEL > peakWhite;
  if (!(blackStretch || whiteStretchMean || dcTransfer || limits)) {
    return { blackStretch: 0, whiteStretch: 0, blackShift: 0, contrast };
  }
  const { darkest, mean, brightest } = measure();
  const toBlack = Math.max(0, darkest) / Math.max(1e-3, 1 - 2 * darkest) ** 3;
  const dimness = Math.max(0, Math.min(1, 0.5 + (whiteStretchMean - mean) / WHITE_STRETCH.overMeans));
  return {
    blackStretch: blackStretch ? Math.min(MOST_BLACK_STRETCH, toBlack) : 0,
    whiteStretch: whiteStretchMean ? WHITE_STRETCH.most * dimness : 0,
    blackShift: dcTransfer ? -DC_TRANSFER * mean : 0,
    contrast: limits && contrast * brightest > peakWhite ? peakWhite / brightest : contrast,
  };
}

export class Features {
  readonly #workspace: Workspace;
  readonly #delay: Filter;
  readonly #detail: Filter;
  readonly #delayed: Floats;
  readonly #edges: Floats;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#delay = new Filter(workspace, DELAY_REACH);
    this.#detail = new Filter(workspace, DETAIL_REACH);
    this.#delayed = workspace.floats(WIDTH + 2 * (MARGIN - DELAY_REACH));
    this.#edges = workspace.floats(WIDTH);
  }

  prepare({ standard, lumaDelaySeconds, peaking }: Look): void {
    this.#designDelay(pixelRate(standard), lumaDelaySeconds);
    this.#designDetail(pixelRate(standard), peaking.hz);
  }

  /** Works on a line in place, and skips what is neutral. */
  apply({ y, u, v }: Planes, look: Look, { blackStretch, whiteStretch, blackShift }: Adaptation): void {
    const { run } = this.#workspace;
    const luma = at(y, MARGIN);
    const { towardsWhite, towardsBlack, coredBelow } = look.peaking;
    if (look.hueDegrees) shift(this.#workspace, u, v, WIDTH, look.hueDegrees / 360, 0);
    if (look.lumaDelaySeconds) {
      this.#delay.real.apply(y, DELAY_REACH, this.#delayed);
      y.set(this.#delayed, DELAY_REACH);
    }
    if (towardsWhite) {
      // At a step, the detail is half of the step.
      this.#detail.real.apply(y, MARGIN, this.#edges);
      const coring = coredBelow ? CORING / 2 : 0;
      run.peak(
        luma,
        at(this.#edges),
        WIDTH,
        2 * towardsWhite,
        2 * towardsBlack,
        coring,
        coredBelow,
        PEAKING_COMPRESSION,
      );
    }
    if (blackStretch || whiteStretch || blackShift)
      run.stretch(luma, at(u), at(v), WIDTH, blackStretch, whiteStretch, blackShift);
    if (look.skinTone)
      run.skinTone(at(u), at(v), WIDTH, Math.cos(SKIN.axis), Math.sin(SKIN.axis), SKIN.spread, SKIN.pull);
  }

  readonly #designDelay = latest((rate: number, seconds: number) => {
    const gain = (hz: number): Complex => delayed(seconds, hz, slope(hz, BAND_HZ.stop, BAND_HZ.pass));
    this.#delay.design(rate, { fromHz: 0, toHz: rate / 2, gain }, 1);
  });

  /** The signal less the mean of two delay cells, half a period of the centre frequency before and after. */
  readonly #designDetail = latest((rate: number, centreHz: number) => {
    const { pass, stop } = BAND_HZ;
    const gain = (hz: number): number => (1 - Math.cos((Math.PI * hz) / centreHz)) * slope(hz, stop, pass);
    this.#detail.design(rate, { fromHz: 0, toHz: rate / 2, gain }, 0);
  });
}
