/** The processor's sync separator and colour decoder on their own, for a set that has no TV processor to control. */
import { Circuit } from "@tv/sim";
import { createPicture, lineStandard, type CompositeSignal, type LineStandard, type Picture } from "@tv/video";
import { BusInterface } from "./bus-interface.js";
import { ColourIdentifier } from "./colour/bursts.js";
import { FieldDecoder } from "./colour/field-decoder.js";
import { isVideoRate } from "./dsp/streams.js";
import { latest } from "./latest.js";
import { NO_BLANKING } from "./picture/blanking.js";
import { controlsOf } from "./picture/controls.js";
import { WIDTH } from "./picture/planes.js";
import { STEADY, type Look } from "./picture/scene.js";
import { Tube } from "./picture/tube.js";
import { nominalSettings } from "./registers.js";
import { FieldFinder, NO_LOCK, standardLines, type FieldLock } from "./sync/field-finder.js";
import { LOOP_GAIN } from "./sync/sync.js";

function nominalLook(standard: LineStandard): Look {
  const { controlSpace, settings } = new BusInterface(new Circuit());
  const [first, ...bytes] = nominalSettings();
  bytes.forEach((byte, index) => controlSpace.write(first + index, byte));
  const conditions = { ntsc: false, groupDelay: false, eastWest: false, vg2Volts: 0, beamLimiterVolts: Infinity };
  return {
    ...controlsOf(settings, { ...conditions, standard, insertion: "rgb" }),
    ...STEADY,
    shown: NO_BLANKING,
    standard,
  };
}

/** Decodes PAL, NTSC or SECAM at nominal settings. A picture depends only on the signal and the field's number. */
export class CompositeDecoder {
  readonly #signal: CompositeSignal;
  readonly #finder: FieldFinder | undefined;
  /** The first field, from which the others are reckoned. */
  readonly #first: FieldLock = NO_LOCK;
  /** That of the signal's first field, unless one was given; 625 lines if it has no sync there. */
  readonly standard: LineStandard;

  /** @param standard - The standard whose fields are counted. */
  constructor(signal: CompositeSignal, standard?: LineStandard) {
    this.#signal = signal;
    this.#finder = isVideoRate(signal) ? new FieldFinder(signal.rate) : undefined;
    const first = standard ? undefined : this.#finder?.find(signal, 0, false, NO_LOCK)?.lock;
    this.#first = first ?? NO_LOCK;
    this.standard = standard ?? lineStandard(first ? standardLines(first, signal.rate) : 625);
  }

  /** The frame that a field is part of, 768 pixels wide; black where there is no sync. */
  picture(field: number): Picture {
    return this.#frame(Math.floor(field / 2));
  }

  readonly #parts = latest((rate: number) => ({
    identifier: new ColourIdentifier(rate),
    decoder: new FieldDecoder(rate),
    tube: new Tube(),
    look: nominalLook(this.standard),
  }));

  readonly #frame = latest((frame: number): Picture => {
    const signal = this.#signal;
    const { standard } = this;
    if (!this.#finder) return createPicture(WIDTH, 2 * standard.activeLines);
    const { identifier, decoder, tube, look } = this.#parts(signal.rate);
    let known = this.#first;
    for (const field of [2 * frame, 2 * frame + 1]) {
      const found = this.#finder.find(signal, field * standard.fieldSeconds * signal.rate, field % 2 === 1, known);
      const sent = found && identifier.identify(found.pulses);
      const colour = sent && { standard: sent, raisedBand: false, limited: false };
      const decoding = { sent, colour, trap: sent, delayLine: true, loopGain: LOOP_GAIN.fast, fixedGain: false };
      tube.drawField(
        { look, video: found && decoder.load(signal, signal, found.lock, decoding), inserted: undefined },
        field,
      );
      known = found?.lock ?? known;
    }
    const picture = tube.picture(standard);
    return { ...picture, pixels: picture.pixels.slice() };
  });
}
