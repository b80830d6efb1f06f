/** The vision demodulator on its own, for a set or a tool that has no TV processor to tune. */
import { checkArgument, InputError } from "@tv/sim";
import { LINES_625, type CompositeSignal, type IqSignal } from "@tv/video";
import { isVideoRate } from "../dsp/streams.js";
import { FieldFinder, NO_LOCK } from "../sync/field-finder.js";
import { CarrierFinder, Demodulator } from "./demodulator.js";

/** A receiver may need a moment to settle, so the first few fields are tried. */
const FIELDS_TRIED = 10;

/**
 * A modulated channel as composite video, at the levels of its modulation. The vision carrier, within 1 MHz of 0 Hz,
 * and the polarity are found once, near the start; after that a sample depends only on its position.
 * @throws InputError if the first 0.2 s hold no television channel.
 */
export function demodulateIq(signal: IqSignal): CompositeSignal {
  checkArgument(typeof signal?.read === "function", "demodulateIq takes an IQ signal", signal);
  if (!isVideoRate(signal)) throw new InputError(`IQ at ${signal.rate} samples a second cannot hold video`);
  const carriers = new CarrierFinder(signal.rate);
  const fields = new FieldFinder(signal.rate);
  for (let field = 0; field < FIELDS_TRIED; field++) {
    const seconds = field * LINES_625.fieldSeconds;
    const channel = carriers.find(signal, seconds);
    for (const positive of channel.carrier ? [false, true] : []) {
      const video = new Demodulator(signal, { ...channel, positive, phaseTurns: 0 });
      if (fields.find(video, seconds * signal.rate, false, NO_LOCK)?.lock.lines) return video;
    }
  }
  throw new InputError(
    `the IQ samples start with no television channel within 1 MHz of 0 Hz; is their rate ${signal.rate} a second?`,
  );
}
