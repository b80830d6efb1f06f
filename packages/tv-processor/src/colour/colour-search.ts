/**
 * The automatic search and the colour killer (TDA955x data sheet, "Colour decoder", D.1, note 34, Tables 63, 69 and 136).
 * Not modelled: the time that the search takes; a standard is known from the first field that has it.
 */
import type { Circuit } from "@tv/sim";
import { COLOUR_SYSTEMS } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { gainOf } from "../dac.js";
import { readPadded } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { TvProcessorOptions } from "../options.js";
import type { Selection } from "../source-switch.js";
import type { LinePulses } from "../sync/line-pulses.js";
import { ColourIdentifier, KILLER_BURST } from "./bursts.js";
import { MODES, standardOf, STANDARDS, type ColourStandard } from "./standards.js";

/** The killer acts in more noise than this. */
const KILLER_DB = 16;
/** How much better the signal must get before the killer lets go (D.1.4 and D.1.5). */
const HYSTERESIS = { cleanFromDb: 40, cleanDb: 3, noisyDb: 1 };

export class ColourSearch {
  readonly #bus: BusInterface;
  readonly #options: TvProcessorOptions;
  /** The code of the standard that the signal has, whether or not it is searched for; 0 for none. */
  readonly #state: { sent: number };
  readonly #identifier = latest((rate: number) => new ColourIdentifier(rate));
  readonly #chroma = latest((length: number) => new Float32Array(length));

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions) {
    this.#bus = bus;
    this.#options = options;
    this.#state = circuit.keep("tv-processor colour", { sent: 0 });
  }

  /** The standard that the signal has. */
  get sent(): ColourStandard | undefined {
    return STANDARDS.find(({ code }) => code === this.#state.sent);
  }

  /** The standard that is being decoded; none while the colour is killed. */
  get decoded(): ColourStandard | undefined {
    const { settings, status } = this.#bus;
    if (status.STATUS_0.CD) return this.sent;
    const mode = MODES[settings.COLOUR_0.CM];
    return settings.COLOUR_1.FCO && mode.length === 1 && this.#has(mode[0]) ? mode[0] : undefined;
  }

  /** The standard that the chroma trap is tuned to. A mode with one frequency has its trap in even without colour. */
  get trapped(): ColourStandard | undefined {
    const mode = MODES[this.#bus.settings.COLOUR_0.CM];
    return this.decoded ?? (mode.every(({ hz }) => hz === mode[0].hz) ? mode[0] : undefined);
  }

  /** The frequency of the reference oscillator; for SECAM it is PAL's (note 57). */
  get referenceHz(): number | undefined {
    const standard = this.trapped;
    return standard?.modulation === "secam" ? COLOUR_SYSTEMS.pal.subcarrierHz : standard?.hz;
  }

  startField(selected: Selection, pulses: LinePulses | undefined, noiseDb: number): void {
    const { settings, status } = this.#bus;
    const hysteresisDb = noiseDb >= HYSTERESIS.cleanFromDb ? HYSTERESIS.cleanDb : HYSTERESIS.noisyDb;
    const sent = this.#identify(selected, pulses, KILLER_BURST * gainOf(this.#state.sent ? 0 : hysteresisDb));
    const quiet = noiseDb >= KILLER_DB + (status.STATUS_0.CD ? 0 : hysteresisDb);
    const searched = sent && this.#has(sent) && MODES[settings.COLOUR_0.CM].some(({ code }) => code === sent.code);
    this.#state.sent = sent?.code ?? 0;
    status.STATUS_0.CD = searched && status.STATUS_0.SL && quiet ? sent.code : 0;
  }

  #has({ modulation }: ColourStandard): boolean {
    return modulation === "ntsc" || this.#options.version[modulation];
  }

  #identify(
    { signal, chroma }: Selection,
    pulses: LinePulses | undefined,
    leastBurst: number,
  ): ColourStandard | undefined {
    if (!signal) return undefined;
    if (signal.depth !== "composite") {
      const name = this.#options.transmission?.(signal).colour ?? (signal.standard.lines === 625 ? "pal" : "ntsc");
      return name === "none"
        ? undefined
        : standardOf(COLOUR_SYSTEMS[name].modulation, COLOUR_SYSTEMS[name].subcarrierHz);
    }
    if (!pulses || !chroma) return undefined;
    if (chroma === signal) return this.#identifier(signal.rate).identify(pulses, leastBurst);
    const samples = this.#chroma(pulses.samples.length);
    readPadded(chroma, pulses.origin, samples);
    return this.#identifier(signal.rate).identify({ ...pulses, samples }, leastBurst);
  }
}
