/** The colour standards that the decoder knows, and the modes that search them (TDA955x, Tables 63 and 136). */
import { COLOUR_SYSTEMS } from "@tv/video";

export interface ColourStandard {
  /** As the CD bits give it. */
  readonly code: number;
  readonly modulation: "pal" | "ntsc" | "secam";
  readonly hz: number;
}

const A = COLOUR_SYSTEMS.pal.subcarrierHz;
const B = COLOUR_SYSTEMS["pal-n"].subcarrierHz;
const C = COLOUR_SYSTEMS["pal-m"].subcarrierHz;
const D = COLOUR_SYSTEMS.ntsc.subcarrierHz;

export const SUBCARRIERS_HZ = [A, B, C, D];

const SECAM: ColourStandard = { code: 10, modulation: "secam", hz: COLOUR_SYSTEMS.secam.subcarrierHz };
const ntsc = (hz: number): ColourStandard => ({ code: 2 * SUBCARRIERS_HZ.indexOf(hz) + 1, modulation: "ntsc", hz });
const pal = (hz: number): ColourStandard => ({ code: 2 * SUBCARRIERS_HZ.indexOf(hz) + 2, modulation: "pal", hz });
const both = (hz: number): ColourStandard[] => [pal(hz), ntsc(hz)];

export const STANDARDS: readonly ColourStandard[] = [...SUBCARRIERS_HZ.flatMap(both), SECAM];

/** What each value of CM3 to CM0 looks for. */
export const MODES: readonly (readonly ColourStandard[])[] = [
  [...both(A), SECAM],
  [pal(A), SECAM],
  [pal(A)],
  [ntsc(A)],
  [SECAM],
  both(B),
  [pal(B)],
  [ntsc(B)],
  STANDARDS,
  both(C),
  [pal(C)],
  [ntsc(C)],
  [B, C, D].flatMap(both),
  both(D),
  [pal(D)],
  [ntsc(D)],
];

export function standardOf(modulation: ColourStandard["modulation"], hz: number): ColourStandard | undefined {
  return STANDARDS.find((standard) => standard.modulation === modulation && standard.hz === hz);
}
