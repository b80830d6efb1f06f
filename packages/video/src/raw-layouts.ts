/** How capture cards and tools lay samples out in a file. None of these files has a header. */

/** A sample's type. Those of more than a byte are little-endian. */
export type SampleFormat = "u8" | "s16" | "u16" | "f32";

/** The keys of {@link RAW_LAYOUTS}. */
export type LayoutName = "bt8x8" | "cx88" | "saa7131" | "saa7134" | "tbc" | "tbc-vbi" | "cvbs" | "iq";

/** A file of samples without a break. */
export interface StreamLayout {
  readonly depth: "composite" | "iq";
  /** Samples a second. */
  readonly rate: number;
  readonly sample: SampleFormat;
}

/** A file of chosen lines, a field after a field. */
export interface LineLayout {
  readonly depth: "lines";
  /** Samples a second. */
  readonly rate: number;
  readonly sample: SampleFormat;
  /** The samples stored for a line, and how many of them hold the signal when not all do. */
  readonly samplesPerLine: number;
  readonly validSamples?: number;
  readonly linesPerField: number;
  /** The number in the frame of the first stored line of each field. */
  readonly firstLines: readonly [number, number];
  /** When a line's first sample was taken, after the leading edge of sync. */
  readonly startSeconds: number;
  /** The driver writes a frame counter over this many bytes at the end of each frame. */
  readonly counterBytes?: number;
}

function card(rate: number, startSample: number, linesPerField: number, firstLines: [number, number]): LineLayout {
  const startSeconds = startSample / rate;
  return { depth: "lines", rate, sample: "u8", samplesPerLine: 2048, linesPerField, firstLines, startSeconds };
}

function tbc(rate: number, samplesPerLine: number, linesPerField: number): LineLayout {
  const firstLines = [1, linesPerField + 1] as const;
  return { depth: "lines", rate, sample: "u16", samplesPerLine, linesPerField, firstLines, startSeconds: 0 };
}

const TBC = { 625: tbc(17_734_475, 1135, 313), 525: tbc(14_318_182, 910, 263) };
const CVBS: StreamLayout = { depth: "composite", rate: 16e6, sample: "s16" };
const IQ: StreamLayout = { ...CVBS, depth: "iq" };

/**
 * Every layout, for each line standard. `saa7131` is that card as vhs-teletext records it, and `saa7134` as the Linux
 * driver of that name does. `tbc` is ld-decode's and vhs-decode's, and `tbc-vbi` is that cut down for
 * vhs-teletext. `cvbs` and `iq` have hacktv's defaults.
 */
export const RAW_LAYOUTS: Readonly<Record<LayoutName, Readonly<Record<625 | 525, LineLayout | StreamLayout>>>> = {
  bt8x8: {
    625: { ...card(35_468_950, 244, 16, [7, 320]), counterBytes: 4 },
    525: { ...card(28_636_363, 244, 16, [10, 273]), validSamples: 1600 },
  },
  cx88: { 625: card(35_468_950, 244, 18, [6, 319]), 525: card(28_636_363, 244, 12, [10, 273]) },
  saa7131: {
    625: { ...card(27e6, 256, 16, [7, 320]), samplesPerLine: 1440 },
    525: { ...card(27e6, 256, 16, [10, 273]), samplesPerLine: 1440 },
  },
  saa7134: { 625: card(27e6, 256, 17, [7, 319]), 525: card(27e6, 256, 12, [10, 273]) },
  tbc: TBC,
  "tbc-vbi": {
    625: { ...TBC[625], linesPerField: 16, firstLines: [7, 320] },
    525: { ...TBC[525], linesPerField: 16, firstLines: [10, 273] },
  },
  cvbs: { 625: CVBS, 525: CVBS },
  iq: { 625: IQ, 525: IQ },
};

/** The samples that stand for blanking and white in a TBC file. */
export const TBC_LEVELS = {
  625: { blanking: 0x4000, white: 0xd300 },
  525: { blanking: 0x3c00, white: 0xc800 },
} as const;
