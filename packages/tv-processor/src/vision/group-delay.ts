/** The group delay correction for system BG, on the video output pins (TDA955x data sheet, F.5.1, Tables 70 and 74). */
import type { CompositeSignal } from "@tv/video";
import { delayed, Filter, slope, type Complex } from "../dsp/filters.js";
import { Workspace } from "../dsp/kernels.js";
import { MICROSECOND, readPadded } from "../dsp/streams.js";

/** The sheet's one figure. The delay is taken to grow with the fourth power of the frequency. */
export const GROUP_DELAY = { seconds: 170e-9, atHz: 4e6, power: 4 };
const BAND_HZ = { pass: 5e6, stop: 6.5e6 };
const REACH_SECONDS = 3 * MICROSECOND;
const BLOCK = 2048;

function response(hz: number): Complex {
  const { seconds, atHz, power } = GROUP_DELAY;
  // The phase delay is the mean of the group delay from 0 Hz up.
  return delayed((seconds * (hz / atHz) ** power) / (power + 1), hz, slope(hz, BAND_HZ.stop, BAND_HZ.pass));
}

export function withGroupDelay(signal: CompositeSignal): CompositeSignal {
  const { rate } = signal;
  const reach = Math.ceil(REACH_SECONDS * rate);
  const workspace = new Workspace();
  const [input, output] = [workspace.floats(BLOCK + 2 * reach), workspace.floats(BLOCK)];
  const band = { fromHz: 0, toHz: Math.min(BAND_HZ.stop, rate / 2), gain: response };
  const filter = new Filter(workspace, reach).design(rate, band, 1);
  return {
    depth: "composite",
    rate,
    get length() {
      return signal.length;
    },
    read(start, into) {
      let done = 0;
      while (done < into.length) {
        const count = Math.min(BLOCK, into.length - done, readPadded(signal, start + done - reach, input) - reach);
        if (count <= 0) break;
        filter.real.apply(input, reach, output, count);
        into.set(output.subarray(0, count), done);
        done += count;
      }
      return done;
    },
  };
}
