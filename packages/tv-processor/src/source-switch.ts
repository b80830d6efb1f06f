/**
 * The CVBS and Y/C switch (TDA955x data sheet, "CVBS and Y/C input signal selection", Tables 73 and 74).
 * In comb filter mode the chip's own trap and band-pass stand in for the external filter.
 */
import type { CompositeSignal, VideoSignal } from "@tv/video";
import { isVideoRate, readPadded } from "./dsp/streams.js";
import { latest } from "./latest.js";
import type { ProcessorInputs } from "./options.js";
import type { Settings } from "./registers.js";
import { NO_FEED, type Feed, type VisionIf } from "./vision/vision-if.js";

/** The positions of the switch. */
export type Source = "cvbs1" | "cvbs2" | "cvbs3" | "y/c";

/** By INA to INC, and by CS1A to CS1C. */
const SOURCES: readonly Source[] = ["cvbs1", "cvbs1", "cvbs2", "cvbs3", "y/c", "y/c", "y/c", "y/c"];
const WITH_GROUP_DELAY = 1;
const COMB_FILTER = 5;

/** The selected signal. */
export interface Selection extends Feed {
  readonly source: Source;
  /** Where the chrominance of a composite signal is: the signal itself, or for Y/C the C input. */
  readonly chroma: CompositeSignal | undefined;
  readonly groupDelay: boolean;
}

export class SourceSwitch {
  readonly #settings: Settings;
  readonly #inputs: ProcessorInputs;
  readonly #vision: VisionIf;
  readonly #sum = latest(sumOf);

  constructor(settings: Settings, inputs: ProcessorInputs, vision: VisionIf) {
    this.#settings = settings;
    this.#inputs = inputs;
    this.#vision = vision;
  }

  /** What goes on to the sync and colour circuits. */
  get selected(): Selection {
    const { AV_SWITCH_0, AV_SWITCH_1 } = this.#settings;
    return this.#select(AV_SWITCH_0.IN === COMB_FILTER ? AV_SWITCH_1.CS1 : AV_SWITCH_0.IN);
  }

  /** The CVBS output, which has a switch of its own. */
  get output(): Feed["signal"] {
    const { signal, chroma } = this.#select(this.#settings.AV_SWITCH_1.CS1);
    return signal?.depth === "composite" && chroma && chroma !== signal ? this.#sum(signal, chroma) : signal;
  }

  #select(position: number): Selection {
    const source = SOURCES[position];
    const inputs = this.#inputs;
    const feed =
      source === "cvbs1" ? this.#vision.output : plugged((source === "cvbs2" ? inputs.cvbs2 : inputs.cvbs3)?.());
    const composite = feed.signal?.depth === "composite" ? feed.signal : undefined;
    const chroma = source === "y/c" ? inputs.chroma?.() : composite;
    return {
      signal: composite && !isVideoRate(composite) ? undefined : feed.signal,
      snowDb: feed.snowDb,
      source,
      chroma: chroma?.rate === composite?.rate ? chroma : undefined,
      groupDelay: position === WITH_GROUP_DELAY,
    };
  }
}

/** A modulated signal on a video input is no video. */
function plugged(signal: VideoSignal | undefined): Feed {
  return signal && signal.depth !== "iq" ? { signal, snowDb: Infinity } : NO_FEED;
}

function sumOf(luma: CompositeSignal, chroma: CompositeSignal): CompositeSignal {
  const spare = latest((length: number) => new Float32Array(length));
  return {
    depth: "composite",
    rate: luma.rate,
    get length() {
      return luma.length;
    },
    read(start, into) {
      const count = luma.read(start, into);
      const colour = spare(into.length);
      readPadded(chroma, start, colour);
      for (let index = 0; index < count; index++) into[index] += colour[index];
      return count;
    },
  };
}
