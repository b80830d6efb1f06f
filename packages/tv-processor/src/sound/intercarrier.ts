/** The QSS mixer's output, for an outside filter or stereo decoder (TDA955x data sheet, "QSS Sound circuit", Q.2.1). */
import type { IqSignal } from "@tv/video";
import { TURN } from "../dsp/filters.js";

const RATE = 2e6;
/** The peak of 100 mV RMS. */
const VOLTS = 0.1 * Math.SQRT2;

/** A carrier at 0 Hz with one tone on it: FM with a deviation, or AM with a depth. */
export function toneCarrier(toneHz: number, deviationHz: number, depth: number): IqSignal {
  const swing = toneHz && deviationHz / toneHz;
  return {
    depth: "iq",
    rate: RATE,
    length: Infinity,
    read(start, into) {
      const count = into.length >> 1;
      for (let index = 0; index < count; index++) {
        const tone = Math.sin((TURN * toneHz * (start + index)) / RATE);
        const volts = VOLTS * (1 + depth * tone);
        into[2 * index] = volts * Math.cos(swing * tone);
        into[2 * index + 1] = volts * Math.sin(swing * tone);
      }
      return count;
    },
  };
}
