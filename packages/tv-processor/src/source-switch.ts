/**
 * The CVBS and Y/C switch (TDA955x data sheet, "CVBS and Y/C input signal selection", Tables 70, 71, 73 and 74).
 * In comb filter mode the chip's own trap and band-pass stand in for the external filter.
 */
import type { CompositeSignal, VideoSignal } from "@tv/video";
import type { BusInterface } from "./bus-interface.js";
import { isVideoRate, readPadded } from "./dsp/streams.js";
import { latest } from "./latest.js";
import type { ProcessorInputs } from "./options.js";
import { withGroupDelay } from "./vision/group-delay.js";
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
  readonly #bus: BusInterface;
  readonly #inputs: ProcessorInputs;
  readonly #vision: VisionIf;
  readonly #sum = latest(sumOf);
  readonly #corrected = latest(withGroupDelay);

  constructor(bus: BusInterface, inputs: ProcessorInputs, vision: VisionIf) {
    this.#bus = bus;
    this.#inputs = inputs;
    this.#vision = vision;
  }

  /** What goes on to the sync and colour circuits. */
  get selected(): Selection {
    const { AV_SWITCH_0, AV_SWITCH_1 } = this.#bus.settings;
    return this.#select(AV_SWITCH_0.IN === COMB_FILTER ? AV_SWITCH_1.CS1 : AV_SWITCH_0.IN);
  }

  /** The CVBS output, which has a switch of its own. */
  get output(): Feed["signal"] {
    return this.#atPin(this.#select(this.#bus.settings.AV_SWITCH_1.CS1));
  }

  /** The first IF video output, which SVO gives to the selected signal. */
  get ifOutput(): Feed["signal"] {
    return this.#bus.settings.AV_SWITCH_0.SVO ? this.#atPin(this.selected) : this.#vision.output.signal;
  }

  get secondIfOutput(): Feed["signal"] {
    return this.#atPin(this.#select(this.#bus.settings.AV_SWITCH_0.TGO ? WITH_GROUP_DELAY : 0));
  }

  #atPin({ signal, chroma, groupDelay }: Selection): Feed["signal"] {
    if (signal?.depth !== "composite") return signal;
    if (groupDelay) return this.#corrected(signal);
    return chroma && chroma !== signal ? this.#sum(signal, chroma) : signal;
  }

  #select(position: number): Selection {
    const source = SOURCES[position];
    const inputs = this.#inputs;
    const feed = this.#feedOf(source);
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

  #feedOf(source: Source): Feed {
    if (!this.#bus.status.STATUS_2.SUP) return NO_FEED;
    if (source === "cvbs1") return this.#vision.output;
    return plugged((source === "cvbs2" ? this.#inputs.cvbs2 : this.#inputs.cvbs3)?.());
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
